// Appended to a report: times its first layout, zooming and searching, and
// leaves the result in the page's title. Reading offsetHeight forces a layout.

/**
 * @param {(step: number) => void} action
 * @return {string} The mean time until the page is laid out again.
 */
function timeSteps(action) {
  const steps = 20;
  const start = performance.now();
  for (let step = 0; step < steps; ++step) {
    action(step);
    document.body.offsetHeight;
  }
  return `${((performance.now() - start) / steps).toFixed(1)} ms`;
}

document.body.offsetHeight;
const opened = `${performance.now().toFixed(0)} ms`;
const zoomed = timeSteps((step) => {
  /** @type {HTMLElement} */ (document.getElementById(step % 2 ? 'zoom-out' : 'zoom-in')).click();
});
const searched = timeSteps((step) => {
  const search = /** @type {HTMLInputElement} */ (document.getElementById('search'));
  search.value = `e${step}`;
  search.dispatchEvent(new Event('input'));
});
document.title = `opens in ${opened}, zooms in ${zoomed}, searches in ${searched}`;
