/* global byId, make, showSummary, showConflict, Timeline */

/** @param {Report} report */
function showReport(report) {
  document.title = `${report.file} · Leeway`;
  byId('file').textContent = report.file;
  byId('size').textContent = report.size;
  for (const {text} of report.warnings) byId('warnings').append(make('p', 'warning', text));
  if (!report.analysis.consistent) {
    byId('conflict').hidden = false;
    showConflict(report);
    return;
  }
  byId('answer').hidden = false;
  showSummary(report);
  if (report.analysis.windows.length > 0) {
    new Timeline(report.analysis);
  } else {
    byId('timeline').hidden = true;
  }
}

showReport(JSON.parse(byId('data').textContent || ''));
