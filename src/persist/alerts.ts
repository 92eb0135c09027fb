// An alert is a warning or a finish. Ticks may be wrong for a moment and no harm is done, but an
// alert signs someone out, so a tab makes sure of its news before each one.

import type { Machine } from '../engine/seam.js';
import { dateFor, isInDoubt } from '../machine/server-time.js';
import type { TimerEvent } from '../machine/step.js';
import { EPSILON, isAhead, isFinishDue, timeLeftOf } from '../machine/timeline.js';
import type { News } from './news.js';
import { NEWS_TIME } from './staleness.js';
import { adopt } from './steps.js';

export function timeUntilAlert(machine: Machine): number {
  const { state } = machine;
  if (state.status !== 'running' || state.finish === 'given' || isInDoubt(state)) return Infinity;
  return timeLeftOf(state) - (machine.nextLevel(state.levelsBelow) ?? 0);
}

/** The finish of a run that this tab has just begun with no time left is not in any doubt. */
export function isAlertDue(machine: Machine): boolean {
  return machine.state.finish !== 'next-turn' && timeUntilAlert(machine) <= EPSILON;
}

/** News that was long on its way may be only the first of a burst, of renewals or of claims. */
export function isOldAndAlerts({ adoptions }: News, machine: Machine): boolean {
  const isAlert = (event: TimerEvent) =>
    event.type === 'finish' ||
    (event.type === 'fall' && !isAhead(machine.nextLevel(event.from) ?? -Infinity, event.to));

  return adoptions.some((adoption) => {
    const { run, savedAt } = adoption.entry;
    if (dateFor(run.settings, machine.state) - savedAt <= NEWS_TIME) return false;
    const { state, events } = adopt(machine.state, adoption);
    return events.some(isAlert) || (state.status === 'running' && isFinishDue(state));
  });
}
