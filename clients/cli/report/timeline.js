// The windows, grouped by agent. Of a long list only the rows in view exist, so
// the cost of a frame does not grow with the network.
/* global byId, make, number, stretch, count, percent, Viewport */
/* exported Timeline */

const ROW_HEIGHT = 22;
const MOST_ROWS_AT_ONCE = 400;  // Up to here all rows exist, and so they print.
const SPARE_ROWS = 20;

/** @typedef {{total: AgentTotal, windows: EventWindow[], open: boolean}} Group */

class Timeline {
  /** @param {Analysis} analysis */
  constructor({windows, agents}) {
    /** @type {Map<string, Group>} */
    this.groups = new Map(agents.map((total) => [total.agent, {total, windows: [], open: true}]));
    let [first, last, digits] = [Infinity, -Infinity, 0];
    for (const item of [...windows].sort((a, b) => a.earliest - b.earliest || a.latest - b.latest)) {
      /** @type {Group} */ (this.groups.get(item.agent || '')).windows.push(item);
      first = Math.min(first, item.earliest);
      last = Math.max(last, item.latest);
      digits = Math.max(digits, `${item.earliest}${item.latest}`.length,
          item.kept ? `${item.start}${item.end}`.length : 0);
    }
    byId('timeline').style.setProperty('--times', `${Math.min(Math.max(digits, 5), 28) * 8.5 + 24}px`);
    this.eventCount = windows.length;
    this.hasAgents = agents.some((total) => total.agent !== '');
    this.view = new Viewport(first, last);
    /** @type {(Group|EventWindow)[]} */
    this.rows = [];
    this.drawn = '';
    this.listenToTools();
    this.listenToPointer();
    this.select();
  }

  /** Chooses the rows that the search and the filter let through. */
  select() {
    const query = /** @type {HTMLInputElement} */ (byId('search')).value.trim().toLowerCase();
    const filter = /** @type {HTMLSelectElement} */ (byId('filter')).value;
    let matches = 0;
    this.rows = [];
    for (const [agent, group] of this.groups) {
      const wholeAgent = agent.toLowerCase().includes(query);
      const found = group.windows.filter((item) =>
        (filter === 'all' || item.kept === (filter === 'kept')) &&
          (wholeAgent || item.event.toLowerCase().includes(query)));
      matches += found.length;
      if (found.length > 0 && this.hasAgents) this.rows.push(group);
      if (group.open) found.forEach((item) => this.rows.push(item));
    }
    byId('matches').textContent =
        (matches < this.eventCount ? `${matches} of ` : '') + count(this.eventCount, 'event');
    byId('chart').style.height = `${this.rows.length * ROW_HEIGHT}px`;
    this.drawn = '';
    this.draw();
  }

  draw() {
    let [begin, end] = [0, this.rows.length];
    if (end > MOST_ROWS_AT_ONCE) {
      const above = Math.floor(-byId('chart').getBoundingClientRect().top / ROW_HEIGHT);
      begin = Math.max(above - SPARE_ROWS, 0);
      end = Math.max(above, 0) + Math.ceil(innerHeight / ROW_HEIGHT) + SPARE_ROWS;
    }
    const width = byId('axis').clientWidth;
    const state = [begin, end, width, this.view.from, this.view.span].join();
    if (state === this.drawn) return;
    this.drawn = state;
    this.drawAxis(width);
    byId('rows').style.top = `${begin * ROW_HEIGHT}px`;
    byId('rows').replaceChildren(...this.rows.slice(begin, end).map(
        (row) => 'total' in row ? this.agentRow(row) : this.eventRow(row)));
  }

  /** @param {number} width */
  drawAxis(width) {
    const letters = Math.max(...this.view.ticks(10).map((time) => number(time).length), 1);
    const ticks = this.view.ticks(Math.max(Math.floor(width / (8 * letters + 32)), 1));
    /** @type {(mark: HTMLElement, time: number) => HTMLElement} */
    const place = (mark, time) => {
      mark.style.left = percent(this.view.share(time));
      return mark;
    };
    byId('axis').replaceChildren(...ticks.map((time) => place(make('span', '', number(time)), time)));
    byId('grid').replaceChildren(...ticks.map((time) => place(make('i', ''), time)));
  }

  /**
   * @param {Group} group
   * @return {HTMLElement}
   */
  agentRow(group) {
    const {agent, value, keptCount, eventCount} = group.total;
    const row = make('button', 'row agent', make('span', 'name', agent || '(no agent)'),
        make('span', 'muted',
            `flexibility ${number(value)} · ${keptCount} of ${count(eventCount, 'event')} kept`));
    row.setAttribute('aria-expanded', String(group.open));
    row.addEventListener('click', () => {
      const position = [...byId('rows').children].indexOf(row);
      group.open = !group.open;
      this.select();
      const successor = byId('rows').children[position];
      if (successor instanceof HTMLElement) successor.focus({preventScroll: true});
    });
    return row;
  }

  /**
   * @param {EventWindow} item
   * @return {HTMLElement}
   */
  eventRow({event, earliest, latest, kept, start = 0, end = 0, policy}) {
    const range = stretch(earliest, latest);
    const promised = kept ? stretch(start, end) : 'dropped';
    const track = make('div', 'track',
        ...this.bar(kept ? 'range' : 'range dropped', earliest, latest),
        ...(kept ? this.bar('window', start, end) : []));
    const row = make('div', 'row event', make('span', '', event), track,
        make('span', kept ? 'times' : 'times dropped', promised), make('span', 'times full', range));
    row.title = `${event}\nWindow: ${promised}\nFull range: ${range}` + (policy ?
        `\nTier ${policy.tier}; a range of at least ${number(policy.guaranteedWidth)}` : '');
    row.addEventListener('dblclick', () => {
      const margin = (latest - earliest) / 10 || this.view.fullSpan / 100;
      this.view.show(earliest - margin, latest - earliest + 2 * margin);
      this.draw();
    });
    return row;
  }

  /**
   * @param {string} className
   * @param {number} from
   * @param {number} to
   * @return {HTMLElement[]} The part in view: one bar, or none.
   */
  bar(className, from, to) {
    const left = Math.max(this.view.share(from), 0);
    const right = Math.min(this.view.share(to), 1);
    if (left > right + 1e-9) return [];
    const bar = make('i', className);
    bar.style.left = percent(left);
    bar.style.width = percent(Math.max(right - left, 0));
    return [bar];
  }

  listenToTools() {
    for (const id of ['search', 'filter']) {
      byId(id).addEventListener(id === 'search' ? 'input' : 'change', () => {
        for (const group of this.groups.values()) group.open = true;
        if (byId('timeline').getBoundingClientRect().top < 0) byId('timeline').scrollIntoView();
        this.select();
      });
    }
    const moves = {
      'zoom-in': () => this.view.zoom(2),
      'zoom-out': () => this.view.zoom(0.5),
      'zoom-fit': () => this.view.show(this.view.first, this.view.fullSpan),
      'earlier': () => this.view.pan(-0.25),
      'later': () => this.view.pan(0.25),
    };
    for (const [id, move] of Object.entries(moves)) {
      byId(id).addEventListener('click', () => {
        move();
        this.draw();
      });
    }
    addEventListener('scroll', () => this.draw());
    addEventListener('resize', () => this.draw());
  }

  listenToPointer() {
    /** @type {(event: MouseEvent) => number} */
    const shareAt = (event) => {
      const axis = byId('axis').getBoundingClientRect();
      return (event.clientX - axis.left) / axis.width;
    };
    byId('chart').addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.view.zoom(2 ** (-event.deltaY / 200), Math.min(Math.max(shareAt(event), 0), 1));
      this.draw();
    }, {passive: false});

    /** @type {number|undefined} */
    let grabbedAt;
    byId('chart').addEventListener('pointerdown', (event) => {
      const onTrack = event.target instanceof Element && event.target.closest('.track');
      grabbedAt = onTrack ? shareAt(event) : undefined;
    });
    addEventListener('pointermove', (event) => {
      if (event.buttons === 0) grabbedAt = undefined;
      if (grabbedAt === undefined) return;
      this.view.pan(grabbedAt - shareAt(event));
      grabbedAt = shareAt(event);
      this.draw();
    });
  }
}
