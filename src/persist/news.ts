// Which entry wins, and which finish is owed. These rules are pure.
//
// Tabs never compare their commands: the one that storage holds is the one that won, since a
// browser brings every tab to the same last write. A finish is stored apart from the command, where
// it cannot erase another tab's restart. Finishes are counted, so that a tab can tell that it has
// missed one, and so that two tabs which reach the same end agree that it was one finish.

import type { Entry } from './entry.js';

/** What a tab goes by: the latest command that it knows of, and how many finishes it has heard. */
export interface Knowledge {
  readonly command: Entry;
  readonly heard: number;
}

export interface Adoption {
  readonly entry: Entry;
  readonly givesFinish: boolean;
}

export interface News {
  readonly knowledge: Knowledge;
  /** The entries to take on, in order. */
  readonly adoptions: readonly Adoption[];
}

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

/** What an open tab must do, now that storage holds this command and this finish. */
export function newsFor(known: Knowledge, command: Entry, finish: Entry | undefined): News {
  const { knowledge, entry } = opening(command, finish);
  const heard = command.series === known.command.series ? known.heard : command.finishes;
  if (knowledge.heard <= heard) {
    const adoptions = command.id === known.command.id ? [] : [{ entry, givesFinish: false }];
    return { knowledge: { command, heard }, adoptions };
  }

  // If the next run has begun, the tab passes through the finish on its way there.
  const passed = finish?.series === command.series && finish.finishes > heard ? finish : entry;
  const adoptions = [{ entry: passed, givesFinish: true }];
  if (passed !== entry && !isSameMoment(passed, entry))
    adoptions.push({ entry, givesFinish: false });
  return { knowledge, adoptions };
}

/**
 * Whether this is only the idle timer of a tab that opened and found nothing, as it does after
 * another script has cleared the storage. That must not end a run which other tabs have under way.
 */
export function isBlankStart(command: Entry, known: Knowledge): boolean {
  const isFirst = command.id === command.series && command.series !== known.command.series;
  return isFirst && command.snapshot.status === 'idle';
}

/** A finish also ends a run that a command in its last moments left with the same end. */
function ends(finish: Entry, command: Entry): boolean {
  const { status, savedAt, duration, elapsed } = command.snapshot;
  const hadEnded =
    status === 'running' && savedAt + Number(duration) - elapsed <= finish.snapshot.savedAt;
  return finish.finishes > command.finishes && (finish.id === command.id || hadEnded);
}

/** A command that causes a finish, such as `addTime`, is stored under both keys. */
function isSameMoment(finish: Entry, command: Entry): boolean {
  return finish.id === command.id && finish.finishes === command.finishes;
}
