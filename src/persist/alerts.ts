// An alert is a warning or a finish. Ticks may be wrong for a moment and no harm is done, but an
// alert signs someone out, so a tab makes sure of its news before each one.

import type { Machine } from '../engine/seam.js';
import type { Run } from '../machine/state.js';
import { EPSILON, timeLeftOf } from '../machine/timeline.js';
import type { News } from './news.js';
import { NEWS_TIME } from './staleness.js';

export function timeUntilAlert(machine: Machine): number {
  return timeUntilAlertOf(machine.state, machine.state.levelsBelow, machine);
}

/** The finish of a run that this tab has just begun with no time left is not in any doubt. */
export function isAlertDue(machine: Machine): boolean {
  return machine.state.finish !== 'next-turn' && timeUntilAlert(machine) <= EPSILON;
}

/** News that was long on its way may be only the first of a burst, of renewals or of claims. */
export function isOldAndAlerts({ adoptions }: News, machine: Machine): boolean {
  return adoptions.some(({ entry: { run, savedAt }, givesFinish }) => {
    const age = machine.state.date - savedAt;
    const alerts = givesFinish || timeUntilAlertOf(run, timeLeftOf(run), machine) <= age;
    return age > NEWS_TIME && alerts;
  });
}

function timeUntilAlertOf(run: Run, levelsBelow: number, machine: Machine): number {
  if (run.status !== 'running' || run.finish === 'given') return Infinity;
  return timeLeftOf(run) - (machine.nextLevel(levelsBelow) ?? 0);
}
