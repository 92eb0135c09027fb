// Which command holds. These rules are pure.
//
// Tabs do not compare their commands: the one that storage holds is the one that won, since a
// browser brings every tab to the same last write. This file has the exceptions.

import { isConfigured } from '../machine/settings.js';
import type { Entry } from './entry.js';

interface Candidates {
  /** The command that this tab goes by. */
  readonly known: Entry;
  readonly isActive: boolean;
  /** What storage holds, if that is news. */
  readonly stored: Entry | undefined;
  /** What another tab was last seen to write. It may have been removed or overwritten since. */
  readonly announced: Entry | undefined;
  readonly isCleared: boolean;
  readonly date: number;
}

export function whichCommand(candidates: Candidates): Entry {
  const { known, stored, announced, isCleared, date } = candidates;
  const command = stored && mayReplace(stored, candidates) ? stored : known;
  if (!announced || !mayReplace(announced, candidates)) return command;
  // With no last write to go by, the dates tell a command that lost a race with the known one.
  const lostRace = announced.savedAt < known.savedAt && known.savedAt <= date;
  return hasDropped(announced, command) || (isCleared && !lostRace) ? announced : command;
}

/** Whether storage holds a command that lost, and that a new tab would take for the winner. */
export function mustOverwrite(stored: Entry, winner: Entry, isActive: boolean): boolean {
  return hasDropped(winner, stored) || (isActive && isBlankStart(stored, winner));
}

/** A series lists only earlier ones, so no two tabs can each overrule the other. */
export function hasDropped(entry: Entry, { series }: Pick<Entry, 'series'>): boolean {
  return entry.dropped.includes(series);
}

function mayReplace(entry: Entry, { known, isActive }: Candidates): boolean {
  // A timer that is still waiting for its data has no run to share, though it may name a new one.
  const hasNews = isConfigured(entry.run.settings) || namesAnotherRun(entry, known);
  return hasNews && !mustOverwrite(entry, known, isActive);
}

/**
 * Whether this is only the idle timer of a tab that opened and found nothing, as it does after
 * another script has cleared the storage. That must not end a run which other tabs have under way.
 */
function isBlankStart(entry: Entry, known: Entry): boolean {
  const isFirst = entry.id === entry.series && entry.series !== known.series;
  return isFirst && entry.run.status === 'idle' && !namesAnotherRun(entry, known);
}

function namesAnotherRun({ origin }: Entry, known: Entry): boolean {
  return origin.runId !== null && origin.runId !== known.origin.runId;
}
