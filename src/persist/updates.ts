// Pure rules for what a tab makes of storage: which entry has won, which entries it must apply to
// its timer, and which finishes it has yet to emit.
//
// Tabs do not compare their entries. The one that storage holds has won, since a browser brings
// every tab to the same last write. `winningEntry` has the exceptions.
//
// A finish is stored under a key of its own, where it cannot erase another tab's restart. Finishes
// are counted, so that a tab can tell that it has missed one, and so that two tabs which reach the
// same end agree that it was one finish.

import { isConfigured } from '../machine/settings.js';
import { timeLeftOf } from '../machine/timeline.js';
import { MOST_CLAIMS, type Entry } from './entry.js';

/** How far a tab has got: the latest main entry that it knows, and how many finishes it has seen. */
export interface TabPosition {
  readonly entry: Entry;
  readonly finishesSeen: number;
}

/** One entry that a tab must apply to its timer. */
export interface EntryToApply {
  readonly entry: Entry;
  /** The entry that the tab was on before. */
  readonly previous: Entry;
  readonly emitsFinish: boolean;
}

/** What other tabs have done since this tab last read storage. */
export interface Update {
  /** Where the tab is once it has applied the entries. */
  readonly position: TabPosition;
  readonly entries: readonly EntryToApply[];
  /** The finishes that this tab had not seen. */
  readonly finishes: readonly FinishId[];
}

/** Every tab knows a finish by the same series and number. */
export type FinishId = Pick<Entry, 'series' | 'finishes'>;

interface Candidates {
  /** The entry that this tab is on. */
  readonly known: Entry;
  /** Whether this tab's timer is running or paused. */
  readonly isUnderWay: boolean;
  /** What storage holds, if that is new to this tab. */
  readonly stored: Entry | undefined;
  /** What the latest `storage` event carried. It may have been removed or overwritten since. */
  readonly fromEvent: Entry | undefined;
  readonly isCleared: boolean;
  readonly date: number;
}

/** The entry that this tab should be on. */
export function winningEntry(candidates: Candidates): Entry {
  const { known, stored, fromEvent, isCleared, date } = candidates;
  const entry = stored && mayReplace(stored, candidates) ? stored : known;
  if (!fromEvent || !mayReplace(fromEvent, candidates)) return entry;
  // Cleared storage has no last write, so the dates decide whether it lost a race with the known one.
  const lostRace = fromEvent.savedAt < known.savedAt && known.savedAt <= date;
  return outranks(fromEvent, entry) || (isCleared && !lostRace) ? fromEvent : entry;
}

/** Whether storage holds an entry that lost, which a new tab would mistake for the winner. */
export function mustOverwrite(stored: Entry, winner: Entry, isUnderWay: boolean): boolean {
  return outranks(winner, stored) || (isUnderWay && isNewIdleTab(stored, winner));
}

/** Whether one entry wins over another, whichever was written last. No two outrank each other. */
function outranks(entry: Entry, other: Entry): boolean {
  // Two series have dropped each other if a tab has gone back from the later one to the earlier.
  if (entry.series !== other.series) return hasDropped(entry, other) && !hasDropped(other, entry);
  if (entry.id === other.id) return false;
  const [asOf, otherAsOf] = [entry, other].map(({ identity }) => identity.lastReport?.asOf);
  // A tab that was frozen, or has a slower connection, has stored a report that is out of date.
  if (asOf !== otherAsOf) return other.fromReport && (asOf ?? -Infinity) > (otherAsOf ?? Infinity);
  // A slower tab has stored a report that came before this entry's command.
  if (!entry.opensSeries && !other.opensSeries) return other.fromReport && !entry.fromReport;
  // A tab that was frozen has begun a run which the others had begun already.
  const beginsSameRun = other.opensSeries && entry.identity.value === other.identity.value;
  return beginsSameRun && (!entry.opensSeries || entry.savedAt < other.savedAt);
}

/** Whether the entry's `runId` has replaced this series. */
export function hasDropped(entry: Entry, { series }: Pick<Entry, 'series'>): boolean {
  return entry.dropped.includes(series);
}

/** Whether two runs each replaced the same one, or found storage empty, without knowing of the other. */
export function beganTogether(entry: Entry, other: Entry): boolean {
  return entry.series !== other.series && entry.dropped.join() === other.dropped.join();
}

/** The entry that a newly opened tab shows. It does not emit the finishes from before it opened. */
export function entryToOpen(
  entry: Entry,
  storedFinish: Entry | undefined,
): { position: TabPosition; toShow: Entry } {
  const finish = storedFinish?.series === entry.series ? storedFinish : undefined;
  const finishesSeen = Math.max(entry.finishes, finish?.finishes ?? 0);
  return {
    position: { entry, finishesSeen },
    toShow: finish && ends(finish, entry) ? finish : entry,
  };
}

/** What an open tab must do, now that this entry has won and storage has this finish. */
export function updateFor(
  known: TabPosition,
  entry: Entry,
  finish: Entry | undefined,
  isCleared: boolean,
): Update {
  const { position, toShow } = entryToOpen(entry, finish);
  const { series } = entry;
  const previous = known.entry;
  const seen = series === previous.series ? known.finishesSeen : entry.finishes;
  // If storage was cleared, a tab may have missed this entry and finished the run before it. That
  // finish is counted, but this tab does not emit it.
  const total = isCleared && toShow === entry ? entry.finishes : position.finishesSeen;
  if (total <= seen) {
    return {
      position: { entry, finishesSeen: Math.max(seen, position.finishesSeen) },
      entries: entry.id === previous.id ? [] : [{ entry: toShow, previous, emitsFinish: false }],
      finishes: [],
    };
  }

  // If the next run has already begun, the tab applies the finish first, and then that run.
  const missed = finish?.series === series && finish.finishes > seen ? finish : toShow;
  const entries = [{ entry: missed, previous, emitsFinish: true }];
  if (!isSameWrite(missed, toShow))
    entries.push({ entry: toShow, previous: missed, emitsFinish: false });
  const length = Math.min(total - seen, MOST_CLAIMS);
  const numbers = Array.from({ length }, (_, index) => total - length + 1 + index);
  return { position, entries, finishes: numbers.map((finishes) => ({ series, finishes })) };
}

function mayReplace(entry: Entry, { known, isUnderWay }: Candidates): boolean {
  // A timer that is still waiting for its data has no run to share, though it may name a new one.
  const hasContent = isConfigured(entry.run.settings) || namesAnotherRun(entry, known);
  return hasContent && !mustOverwrite(entry, known, isUnderWay);
}

/**
 * Whether this is only the idle timer of a tab that opened and found nothing, as it does after
 * another script has cleared the storage. That must not end a run which other tabs have under way.
 */
function isNewIdleTab(entry: Entry, known: Entry): boolean {
  const isFirst = entry.id === entry.series && entry.series !== known.series;
  return isFirst && entry.run.status === 'idle' && !namesAnotherRun(entry, known);
}

function namesAnotherRun({ identity }: Entry, known: Entry): boolean {
  return identity.runId !== null && identity.runId !== known.identity.runId;
}

/**
 * A finish ends the run of its own entry, and that of any other which had no time left by then. So
 * it does for an entry that came just afterwards, from a tab that got the same past deadline or zero.
 */
function ends(finish: Entry, entry: Entry): boolean {
  const { run, savedAt } = entry;
  const hadEnded = run.status === 'running' && savedAt + timeLeftOf(run) <= finish.savedAt;
  const hasSameValue =
    entry.identity.value === finish.identity.value &&
    run.settings.until === finish.run.settings.until;
  const beganEnded = run.status === 'running' && timeLeftOf(run) <= 0 && hasSameValue;
  return finish.finishes > entry.finishes && (finish.id === entry.id || hadEnded || beganEnded);
}

/** The entry of a command that causes a finish, such as `addTime`, is stored under both keys. */
function isSameWrite(finish: Entry, entry: Entry): boolean {
  return finish.id === entry.id && finish.finishes === entry.finishes;
}
