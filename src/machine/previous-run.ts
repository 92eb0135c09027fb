// A late report or cached data can bring back the `runId` that the present one replaced. What is
// remembered of that run tells such a report from an id that is being used again.

import type { Report } from './command.js';
import { EARLIEST_TIMESTAMP } from './settings.js';
import type { LastReport, PreviousRun, RunId } from './state.js';
import { endsLater } from './sync.js';

/** What to remember of a run that is being replaced by one whose first report has `nextAsOf`. */
export function previousRunOf(
  runId: RunId,
  hasFinished: boolean,
  last: LastReport | null,
  nextAsOf: number | null,
): PreviousRun {
  // If `asOf` begins again with each run, it cannot date a report that comes back. A timestamp never
  // does, though it seems to go back if the next run's first report is late.
  const hasRisen = last && nextAsOf !== null && nextAsOf >= Math.min(last.asOf, EARLIEST_TIMESTAMP);
  const lastReport = hasRisen ? { asOf: last.asOf, endsAt: last.endsAt } : null;
  return { runId, hasFinished, lastReport };
}

/** Whether a report for the previous run only repeats the end that this run has already had. */
export function repeatsFinish({ hasFinished, lastReport }: PreviousRun, report: Report): boolean {
  if (!hasFinished || report.timeLeft <= 0) return hasFinished;
  if (lastReport === null || report.asOf === null) return false;
  return report.asOf <= lastReport.asOf || !endsLater(report, lastReport);
}
