// What a tab must take on, and which finish it owes. These rules are pure.
//
// A finish is stored apart from the command, where it cannot erase another tab's restart. Finishes
// are counted, so that a tab can tell that it has missed one, and so that two tabs which reach the
// same end agree that it was one finish.

import { timeLeftOf } from '../machine/timeline.js';
import { MOST_CLAIMS, type Entry } from './entry.js';

/** What a tab goes by: the latest command that it knows of, and how many finishes it has heard. */
export interface Knowledge {
  readonly command: Entry;
  readonly heard: number;
}

export interface Adoption {
  readonly entry: Entry;
  /** The entry that the tab was on before. */
  readonly after: Entry;
  readonly givesFinish: boolean;
}

export interface News {
  readonly knowledge: Knowledge;
  /** The entries to take on, in order. */
  readonly adoptions: readonly Adoption[];
  /** The names of the finishes that this tab had not heard. */
  readonly finishes: readonly Finish[];
}

/** Every tab that hears a finish knows it by the same series and number. */
export type Finish = Pick<Entry, 'series' | 'finishes'>;

/** For a tab that has just opened, which owes nothing for the finishes before its time. */
export function opening(
  command: Entry,
  stored: Entry | undefined,
): { knowledge: Knowledge; entry: Entry } {
  const finish = stored?.series === command.series ? stored : undefined;
  const heard = Math.max(command.finishes, finish?.finishes ?? 0);
  return {
    knowledge: { command, heard },
    entry: finish && ends(finish, command) ? finish : command,
  };
}

/** What an open tab must do, now that this command holds and storage has this finish. */
export function newsFor(
  known: Knowledge,
  command: Entry,
  finish: Entry | undefined,
  isCleared: boolean,
): News {
  const { knowledge, entry } = opening(command, finish);
  const { series } = command;
  const after = known.command;
  const heard = series === after.series ? known.heard : command.finishes;
  // A tab that missed a cleared command ends the run before it. That finish is counted, and no more.
  const owed = isCleared && entry === command ? command.finishes : knowledge.heard;
  if (owed <= heard) {
    return {
      knowledge: { command, heard: Math.max(heard, knowledge.heard) },
      adoptions: command.id === after.id ? [] : [{ entry, after, givesFinish: false }],
      finishes: [],
    };
  }

  // If the next run has begun, the tab passes through the finish on its way there.
  const passed = finish?.series === series && finish.finishes > heard ? finish : entry;
  const adoptions = [{ entry: passed, after, givesFinish: true }];
  if (!isSameMoment(passed, entry)) adoptions.push({ entry, after: passed, givesFinish: false });
  const length = Math.min(owed - heard, MOST_CLAIMS);
  const numbers = Array.from({ length }, (_, index) => owed - length + 1 + index);
  return { knowledge, adoptions, finishes: numbers.map((finishes) => ({ series, finishes })) };
}

/** A finish also ends a run that a command in its last moments left with the same end. */
function ends(finish: Entry, command: Entry): boolean {
  const { run, savedAt } = command;
  const hadEnded = run.status === 'running' && savedAt + timeLeftOf(run) <= finish.savedAt;
  return finish.finishes > command.finishes && (finish.id === command.id || hadEnded);
}

/** A command that causes a finish, such as `addTime`, is stored under both keys. */
function isSameMoment(finish: Entry, command: Entry): boolean {
  return finish.id === command.id && finish.finishes === command.finishes;
}
