// The metrics side by side, the verdict on them, and the bottlenecks.
/* global byId, make, fillList, number, count, percent */
/* exported showSummary */

/** @param {Report} report */
function showSummary(report) {
  showMetrics(report);
  showVerdict(report);
  fillList('findings', report.findings);
  const pairs = report.analysis.pairMetrics;
  if (pairs) {
    const text = `Hunsberger's flexibility is ${number(pairs.hunsbergerFlexibility)}, ` +
        `and RMS rigidity is ${pairs.rmsRigidity.toFixed(6)}.`;
    fillList('findings', [{text}]);
  }
  byId('limits').hidden = report.bottlenecks.length === 0;
  for (const {worth, text, from} of report.bottlenecks) {
    byId('bottlenecks').append(make('tr', '', make('td', 'figure', `+${number(worth)}`),
        make('td', '', text), make('td', 'muted', from)));
  }
}

/** @param {Report} report */
function showMetrics({analysis, method}) {
  const {naive, concurrent, improved} = analysis;

  /**
   * @param {string} kind
   * @param {string} name
   * @param {string} meaning
   * @param {number|undefined} value
   * @param {number} gap
   */
  function add(kind, name, meaning, value, gap = 0) {
    const bars = [make('i', ''), make('i', 'gap')];
    bars[0].style.width = percent((value || 0) / (naive || 1));
    bars[1].style.width = percent(gap / (naive || 1));
    if (gap > 0) bars[1].style.minWidth = '3px';
    bars[1].title = 'The gap to the proven bound';
    byId('metrics').append(make('div', `metric ${kind}`, make('p', 'name', name),
        make('p', 'value', value === undefined ? '–' : number(value)),
        make('p', 'muted', meaning), make('div', 'meter', ...bars)));
  }

  const repeatsConcurrent = !improved || (method === 'concurrent' && improved.value === concurrent);
  add('naive', 'naive', 'The sum of all ranges; overstates, as they are not independent', naive);
  add(repeatsConcurrent ? 'chosen' : '', 'concurrent', 'Independent windows for all events',
      concurrent);
  if (repeatsConcurrent) return;
  const ratio = improved.ratio === undefined ? '' : `, ${improved.ratio.toFixed(2)}× concurrent`;
  add('chosen', analysis.fairShare ? `fair ${method}` : method,
      `Independent windows for ${improved.keptCount} of ${count(analysis.eventCount, 'event')}` +
          ratio,
      improved.value, method === 'best' ? improved.upperBound - improved.value : 0);
}

/** @param {Report} report */
function showVerdict({analysis: {improved}, method}) {
  const verdict = byId('verdict');
  if (improved && improved.optimal) {
    verdict.textContent = 'Proven optimal';
    verdict.className = 'proven';
  } else if (improved && improved.gap !== undefined && method === 'best') {
    // Rounded up, as the claim must stay true.
    const gap = Math.max(Math.ceil(improved.gap * 1e4 - 1e-9), 1) / 100;
    verdict.textContent = `Proven gap: at most ${number(gap)}%`;
    verdict.className = 'open';
  } else {
    verdict.textContent = 'Consistent';
  }
}
