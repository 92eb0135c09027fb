// The entry that a step of this tab's own leaves. These rules are pure.

import { LONGEST_DURATION } from '../machine/settings.js';
import { isActive, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { timeLeftOf } from '../machine/timeline.js';
import { savedRunOf } from '../snapshot.js';
import type { Entry, Rise } from './entry.js';
import type { Knowledge, News } from './news.js';

const MOST_DROPPED = 10;

/** For a timer that finds nothing stored. */
export function firstEntry(id: string, state: State): Entry {
  return { ...savedPart(state), series: id, id, finishes: 0, dropped: [], rise: null };
}

/** For a command, which found the timer as `before`. One that names another run begins a series. */
export function commandEntry(id: string, known: Knowledge, before: State, step: Step): Entry {
  const { command, heard } = known;
  const runId = step.state.origin.runId ?? command.origin.runId;
  const saved = { ...savedPart(step.state), origin: { ...step.state.origin, runId }, id };
  if (runId === command.origin.runId) {
    const finishes = heard + Number(givesFinish(step));
    return { ...command, ...saved, finishes, rise: riseAfter(id, command, before, step) };
  }
  // Tabs that move on to one run at the same moment thus agree on its series, and on its finishes.
  const series = hashOf(JSON.stringify([command.series, runId]));
  const dropped = [...command.dropped, command.series].slice(-MOST_DROPPED);
  return { ...saved, series, finishes: 0, dropped, rise: null };
}

/** For a finish that the clock has brought. */
export function finishEntry({ command, heard }: Knowledge, state: State): Entry {
  return { ...command, ...savedRunOf(state), finishes: heard + 1 };
}

/**
 * For storing a command again. It keeps its id, so that tabs which know it take no notice, and takes
 * in any finish since, which storage may have lost as well.
 */
export function restated({ knowledge: { command, heard }, adoptions }: News, state: State): Entry {
  if (heard === command.finishes) return command;
  const { run, savedAt } = adoptions.at(-1)?.entry ?? savedPart(state);
  return { ...command, run, savedAt, finishes: heard };
}

export function givesFinish({ events }: Step): boolean {
  return events.some(({ type }) => type === 'finish');
}

/** The id of the command at which the time left last rose. */
export function riseIdOf({ rise, id }: Entry): string {
  return rise?.id ?? id;
}

/** Another tab may see only the last of several commands, and must know how far they all fell. */
function riseAfter(id: string, last: Entry, before: State, step: Step): Rise | null {
  const { from = 0, to = 0 } = step.events.filter((event) => event.type === 'fall').pop() ?? {};
  const goesOn = isActive(before) && from === before.levelsBelow && to <= from;
  if (goesOn) return last.rise ?? riseTo(timeLeftOf(last.run), last.id);
  return to < from ? riseTo(from, id) : null;
}

/** JSON has no infinity, which is what a stopwatch has left. */
function riseTo(timeLeft: number, id: string): Rise {
  return { id, timeLeft: Math.min(timeLeft, LONGEST_DURATION) };
}

function savedPart(state: State): Pick<Entry, 'run' | 'savedAt' | 'origin'> {
  return { ...savedRunOf(state), origin: state.origin };
}

function hashOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = (hash * 8191 + text.charCodeAt(index)) % 1_099_511_627_689;
  }
  return hash.toString(36);
}
