// Pure rules for the entry that a tab writes after one of its own steps.

import { savedRunOf } from '../input/snapshot.js';
import { previousRunOf } from '../machine/previous-run.js';
import { LONGEST_DURATION } from '../machine/settings.js';
import { isUnderWay, type RunId, type RunIdentity, type State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { timeLeftOf } from '../machine/timeline.js';
import type { Entry, ReplacedRun, Rise } from './entry.js';
import type { FinishId, TabPosition, Update } from './updates.js';

const MOST_DROPPED = 10;

/** The entry of a timer that finds nothing stored. */
export function firstEntry(id: string, state: State): Entry {
  // Tabs that get a past deadline together each finish at once, so they must agree on the series now.
  // So must tabs with reports of one run, which another run may keep from reading each other's entries.
  const { runId, value } = state.identity;
  const finishesAtOnce = state.status === 'running' && state.finish === 'next-turn';
  const mustAgree = finishesAtOnce || (isUnderWay(state) && state.given.runId !== null);
  const series = value !== null && mustAgree ? seriesAfter(value, runId) : id;
  return {
    ...savedPart(state),
    series,
    id,
    finishes: 0,
    dropped: [],
    rise: null,
    opensSeries: false,
    fromReport: false,
    previous: null,
  };
}

/**
 * The entry of a command that took the timer from `before`. A new `runId` begins a new series, unless
 * it `resumes` one that was replaced.
 */
export function entryAfterCommand(
  id: string,
  known: TabPosition,
  before: State,
  step: Step,
  resumes?: FinishId,
): Entry {
  const { entry, finishesSeen } = known;
  const runId = step.state.identity.runId ?? entry.identity.runId;
  const saved = { ...savedPart(step.state), identity: { ...step.state.identity, runId }, id };
  const asOf = step.state.identity.lastReport?.asOf;
  const fromReport = asOf !== undefined && asOf !== before.identity.lastReport?.asOf;
  if (runId === entry.identity.runId) {
    const finishes = finishesSeen + Number(emitsFinish(step));
    const rise = riseAfter(id, entry, before, step);
    return { ...entry, ...saved, finishes, rise, opensSeries: false, fromReport };
  }
  const { series, finishes } = resumes ?? { series: unusedSeries(entry, runId), finishes: 0 };
  const history = historyAfter(known, series, step.state);
  return { ...saved, ...history, series, finishes, rise: null, opensSeries: true, fromReport };
}

/** What an entry of this series says of earlier runs, when it takes the place of the known one. */
export function historyAfter(
  known: TabPosition,
  series: string,
  state: State,
): Pick<Entry, 'dropped' | 'previous'> {
  const earlier = [...known.entry.dropped, known.entry.series];
  const dropped = earlier.filter((other) => other !== series).slice(-MOST_DROPPED);
  return { dropped, previous: replacedRun(known, state) };
}

/** A series that was resumed can be followed by the same `runId` twice, and those are two runs. */
function unusedSeries({ series, dropped }: Entry, runId: RunId | null): string {
  let next = seriesAfter(series, runId);
  while (dropped.includes(next)) next = seriesAfter(next, runId);
  return next;
}

function replacedRun({ entry, finishesSeen }: TabPosition, next: State): ReplacedRun | null {
  const { runId, lastReport } = entry.identity;
  if (runId === null || next.given.runId === null) return null;
  const hasFinished = finishesSeen > entry.finishes || entry.run.finish === 'emitted';
  const nextAsOf = next.identity.lastReport?.asOf ?? null;
  const run = previousRunOf(runId, hasFinished, lastReport, nextAsOf);
  return { ...run, series: entry.series, finishes: finishesSeen };
}

/**
 * The name of the series that a new `runId` begins. It is derived and not random, so that tabs which
 * move to one run at the same time agree on its series, and therefore on its finishes.
 */
export function seriesAfter(series: string, runId: RunId | null): string {
  return hashOf(JSON.stringify([series, runId]));
}

/** The same entry, with the timer as it now is. */
export function correctedEntry(entry: Entry, state: State): Entry {
  const { runId } = entry.identity;
  return { ...entry, ...savedPart(state), identity: { ...state.identity, runId }, rise: null };
}

/** The same entry, dated by the newest report that agreed with it, since those are not written. */
export function withNewestReport(entry: Entry, { identity }: State): Entry {
  const { runId, lastReport } = identity;
  const isNewer = lastReport && lastReport.asOf > (entry.identity.lastReport?.asOf ?? Infinity);
  const applies = isNewer && runId === entry.identity.runId;
  return applies
    ? { ...entry, identity: { ...entry.identity, lastReport }, fromReport: true }
    : entry;
}

/** The entry of a finish that the clock caused. */
export function finishEntry({ entry, finishesSeen }: TabPosition, state: State): Entry {
  const identity = { ...entry.identity, lastReport: state.identity.lastReport };
  return { ...entry, ...savedRunOf(state), identity, finishes: finishesSeen + 1 };
}

/**
 * The entry to write again, if storage has lost it. It keeps its id, so that tabs which know it ignore it. It
 * includes any finish since, which storage may have lost as well.
 */
export function rewrittenEntry({ position, entries }: Update, state: State): Entry {
  const { entry, finishesSeen } = position;
  // A server's run is dated afresh, since the device's clock may have been changed meanwhile.
  const isDatedAfresh = entry.identity.lastReport !== null && entries.length === 0;
  if (finishesSeen === entry.finishes && !isDatedAfresh) return entry;
  const { run, savedAt } = entries.at(-1)?.entry ?? savedPart(state);
  return { ...entry, run, savedAt, finishes: finishesSeen, opensSeries: false };
}

/** Whether one of the step's events is the finish. */
export function emitsFinish({ events }: Step): boolean {
  return events.some(({ type }) => type === 'finish');
}

/**
 * Another tab may see only the last of several commands. To emit the right thresholds, it must know
 * the highest time left that they passed through.
 */
function riseAfter(id: string, last: Entry, before: State, step: Step): Rise | null {
  const { from = 0, to = 0 } =
    step.events.filter((event) => event.type === 'thresholds').pop() ?? {};
  const hasNotRisen = isUnderWay(before) && from === before.lastCheckedTimeLeft && to <= from;
  if (hasNotRisen) return last.rise ?? riseTo(timeLeftOf(last.run), last.id, last.identity);
  return to < from ? riseTo(from, id, step.state.identity) : null;
}

/** A stopwatch has infinite time left, which JSON cannot hold. */
function riseTo(timeLeft: number, id: string, { lastReport }: RunIdentity): Rise {
  const rise = { id, timeLeft: Math.min(timeLeft, LONGEST_DURATION) };
  return lastReport ? { ...rise, asOf: lastReport.asOf } : rise;
}

function savedPart(state: State): Pick<Entry, 'run' | 'savedAt' | 'identity'> {
  return { ...savedRunOf(state), identity: state.identity };
}

function hashOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = (hash * 8191 + text.charCodeAt(index)) % 1_099_511_627_689;
  }
  return hash.toString(36);
}
