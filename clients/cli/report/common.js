// Building blocks of the page. Text enters it as text nodes and titles
// alone, so that a name is never read as markup.
/* exported byId, make, fillList, number, stretch, count, percent */

/**
 * @param {string} id
 * @return {HTMLElement}
 */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node|string)} children
 * @return {HTMLElement}
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @param {{text: string}[]} items
 */
function fillList(id, items) {
  byId(id).append(...items.map((item) => make('li', '', item.text)));
}

const PLAIN_NUMBER =
    new Intl.NumberFormat('en-US', {useGrouping: false, maximumFractionDigits: 20});

/**
 * @param {number} value
 * @return {string} The shortest decimal, without an exponent.
 */
function number(value) {
  return PLAIN_NUMBER.format(value + 0);  // Adding 0 turns -0 into 0.
}

/**
 * @param {number} from
 * @param {number} to
 * @return {string}
 */
function stretch(from, to) {
  return from === to ? `at ${number(from)}` : `${number(from)} to ${number(to)}`;
}

/**
 * @param {number} amount
 * @param {string} noun
 * @return {string}
 */
function count(amount, noun) {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/**
 * @param {number} share
 * @return {string} A CSS length.
 */
function percent(share) {
  return `${(100 * share).toFixed(3)}%`;
}
