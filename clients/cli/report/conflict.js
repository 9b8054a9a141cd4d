// An inconsistent network's conflict, as a ring and as a list.
/* global byId, make, fillList, number */
/* exported showConflict */

const RING_RADIUS = 175;
const NODE_RADIUS = 12;
const MOST_NODES = 16;
const LONGEST_NODE_NAME = 19;
const BOUNDS_AT_A_TIME = 200;

/** @param {Report} report */
function showConflict(report) {
  byId('verdict').textContent = 'Inconsistent';
  byId('verdict').className = 'inconsistent';
  fillList('conflict-findings', report.findings);
  drawRing(report);

  const list = byId('bounds');
  const listMore = () => {
    const first = list.childElementCount;
    report.cycle.slice(first, first + BOUNDS_AT_A_TIME).forEach((step, i) => {
      list.append(make('tr', '', make('td', 'figure', String(first + i + 1)),
          make('td', '', step.text), make('td', 'muted', step.from)));
    });
    byId('more-bounds').hidden = list.childElementCount === report.cycle.length;
  };
  byId('more-bounds').addEventListener('click', listMore);
  listMore();
}

/**
 * Adds a shape to the ring's picture.
 * @param {string} tag
 * @param {Record<string, string|number>} attributes
 * @param {string} text
 * @param {string} tip
 */
function draw(tag, attributes, text = '', tip = '') {
  const picture = byId('cycle');
  const shape = document.createElementNS(picture.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  shape.append(text);
  if (tip) shape.appendChild(document.createElementNS(picture.namespaceURI, 'title')).append(tip);
  picture.append(shape);
}

/**
 * @param {number} angle Clockwise from the top.
 * @param {number} radius
 * @return {{x: number, y: number}}
 */
function onRing(angle, radius = RING_RADIUS) {
  return {x: radius * Math.sin(angle), y: -radius * Math.cos(angle)};
}

/**
 * @param {number} from
 * @param {number} to
 * @param {string} className
 * @param {string} label
 */
function drawArrow(from, to, className, label) {
  const clearance = (NODE_RADIUS + 4) / RING_RADIUS;
  const [tail, head] = [onRing(from + clearance), onRing(to - clearance)];
  const long = to - from - 2 * clearance > Math.PI ? 1 : 0;
  const arc = `A${RING_RADIUS} ${RING_RADIUS} 0 ${long} 1`;
  draw('path', {class: className, d: `M${tail.x} ${tail.y}${arc} ${head.x} ${head.y}`});
  const middle = (from + to) / 2;
  const inset = 16 + 4 * label.length * Math.abs(Math.sin(middle));
  draw('text', {class: 'least', ...onRing(middle, RING_RADIUS - inset)}, label);
}

/**
 * @param {number} angle
 * @param {number} position
 * @param {string} name
 */
function drawNode(angle, position, name) {
  const center = onRing(angle);
  draw('circle', {cx: center.x, cy: center.y, r: NODE_RADIUS});
  draw('text', {class: 'number', ...center}, String(position));
  const letters = [...name];
  const short = letters.length > LONGEST_NODE_NAME ?
      `${letters.slice(0, LONGEST_NODE_NAME - 1).join('')}…` : name;
  const side = Math.abs(center.x) < 1 ? '' : center.x < 0 ? 'left' : 'right';
  const distance = RING_RADIUS + NODE_RADIUS + (side ? 10 : 22);
  draw('text', {class: side, ...onRing(angle, distance)}, short, name);
}

/** @param {Report} report */
function drawRing({cycle, origin, analysis}) {
  // A long cycle shows its two ends, with one dashed arrow for the middle.
  const nodes = Math.min(cycle.length, MOST_NODES);
  const skipped = cycle.length - nodes;
  const turn = 2 * Math.PI / nodes;
  for (let node = 0; node < nodes; ++node) {
    const index = node < nodes / 2 ? node : node + skipped;
    const {event, least} = cycle[index];
    if (skipped > 0 && node === nodes / 2 - 1) {
      drawArrow(node * turn, (node + 1) * turn, 'step skipped', `${skipped + 1} bounds`);
    } else {
      drawArrow(node * turn, (node + 1) * turn, 'step', (least > 0 ? '+' : '') + number(least));
    }
    drawNode(node * turn, index + 1, event === origin ? `${event} (time 0)` : event);
  }
  draw('text', {y: -26}, 'misses by');
  draw('text', {class: 'shortfall', y: 6},
      number(analysis.conflictDetail ? analysis.conflictDetail.shortfall : 0));
}
