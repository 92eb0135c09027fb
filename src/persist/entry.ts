// What `persist` stores. Every later release must still open it: see docs/snapshots.md.

import { checkRunId } from '../input/names.js';
import { fromSnapshot, isNewer, toSnapshot, type SavedRun } from '../input/snapshot.js';
import type { LastReport, PreviousRun, RunIdentity } from '../machine/state.js';
import { check, checkNumber, checkOneOf, isObject } from '../util/check.js';

const VERSION = 1;

/** Converts one kind of stored value to and from its JSON. */
export interface Format<T> {
  /** @throws IllegalArgumentException if the data is damaged. */
  decode(data: unknown): T;
  encode(value: T): object;
}

/** The timer as a command left it, or as a finish did. The first is the main entry, under `key`. */
export interface Entry extends SavedRun {
  /** Names all the entries of one `runId`. Finishes are counted from the first of them. */
  readonly series: string;
  /** New for each command. A finish has the id of the command whose run it ended. */
  readonly id: string;
  /** How many finishes there have been, up to and including this entry. */
  readonly finishes: number;
  readonly identity: RunIdentity;
  /** The latest series that a new `runId` has replaced. */
  readonly dropped: readonly string[];
  /** Where the time left last rose. It is `null` if that happened with this very command. */
  readonly rise: Rise | null;
  /** Whether this is the command with which a new `runId` began its series. */
  readonly opensSeries: boolean;
  /** Whether the command was a report with a new `asOf`. */
  readonly fromReport: boolean;
  /** The run that this one replaced, if both follow a server's reports. */
  readonly previous: ReplacedRun | null;
}

/** A run whose entries have been overwritten, with what a tab needs in order to go back to it. */
export type ReplacedRun = PreviousRun & Pick<Entry, 'series' | 'finishes'>;

/** A command that increased the time left, and the time left after it. */
export interface Rise {
  readonly id: string;
  readonly timeLeft: number;
  /** That of the newest report at the time, if the timer has had reports. */
  readonly asOf?: number;
}

/** The id of the command at which the time left last rose. */
export function riseIdOf({ rise, id }: Entry): string {
  return rise?.id ?? id;
}

/** The format of the keys `key` and `key:finish`. */
export const ENTRY: Format<Entry> = {
  decode(data) {
    checkVersion(data);
    const { dropped = [] } = data;
    return {
      series: text('series', data.series),
      id: text('id', data.id),
      finishes: count('finishes', data.finishes),
      ...fromSnapshot(data.snapshot),
      identity: decodeIdentity(data),
      dropped: texts('dropped', dropped),
      rise: decodeRise(data.rise),
      opensSeries: data.opensSeries === true,
      fromReport: data.fromReport === true,
      previous: decodePrevious(data.previous),
    };
  },

  encode(entry) {
    const { series, id, finishes, identity, dropped, rise, opensSeries, fromReport } = entry;
    const optional = {
      ...encodeIdentity(identity),
      dropped: dropped.length > 0 ? dropped : null,
      rise,
      opensSeries: opensSeries || null,
      fromReport: fromReport || null,
      previous: entry.previous,
    };
    const given = Object.fromEntries(
      Object.entries(optional).filter(([, field]) => field !== null),
    );
    return { version: VERSION, series, id, finishes, snapshot: toSnapshot(entry), ...given };
  },
};

/** How many claims are stored. */
export const MOST_CLAIMS = 50;

/** The format of `key:claims`: the latest finishes for which a tab has emitted on `finishOnce$`. */
export const CLAIMS: Format<readonly string[]> = {
  decode(data) {
    checkVersion(data);
    return texts('claimed', data.claimed);
  },
  encode: (claimed) => ({ version: VERSION, claimed: claimed.slice(-MOST_CLAIMS) }),
};

/** Whether stored data has a format that this release does not know yet. */
export function isFromNewerRelease(data: unknown): boolean {
  return isNewer(data, VERSION) || (isObject(data) && isNewer(data.snapshot));
}

function checkVersion(data: unknown): asserts data is Record<string, unknown> {
  check(isObject(data), 'data', data, 'an object');
  checkOneOf('version', data.version, [VERSION]);
}

/** The stored format has an idle timeout's `durationRevision` inside `value`, as in `"idle 3"`. */
function encodeIdentity(identity: RunIdentity): object {
  const { runId, value, finishedUntil, durationRevision, lastReport } = identity;
  const stored = durationRevision === null ? value : `idle ${durationRevision}`;
  return {
    runId,
    value: stored,
    finishedUntil,
    lastReport: lastReport && encodeReport(lastReport),
  };
}

function encodeReport({ asOf, endsAt, isAgedByDevice }: LastReport): object {
  return { asOf, endsAt, ...(isAgedByDevice && { isAgedByDevice }) };
}

function decodeIdentity(data: Record<string, unknown>): RunIdentity {
  const { runId = null, value: stored = null, finishedUntil = null } = data;
  if (runId !== null) checkRunId('runId', runId);
  const value = stored === null ? null : text('value', stored);
  const revision = value?.match(/^idle (\d+)$/)?.[1];
  return {
    runId,
    value: revision === undefined ? value : null,
    finishedUntil: finishedUntil === null ? null : checkNumber('finishedUntil', finishedUntil),
    durationRevision: revision === undefined ? null : Number(revision),
    lastReport: decodeLastReport(data.lastReport),
    interruptedRun: null,
  };
}

function decodeLastReport(report: unknown): LastReport | null {
  if (report === undefined) return null;
  check(isObject(report), 'lastReport', report, 'an object');
  const endsAt = report.endsAt === null ? null : checkNumber('lastReport.endsAt', report.endsAt);
  const asOf = checkNumber('lastReport.asOf', report.asOf);
  return { asOf, endsAt, ...(report.isAgedByDevice === true && { isAgedByDevice: true }) };
}

function decodePrevious(previous: unknown): ReplacedRun | null {
  if (previous === undefined) return null;
  check(isObject(previous), 'previous', previous, 'an object');
  checkRunId('previous.runId', previous.runId);
  return {
    runId: previous.runId,
    series: text('previous.series', previous.series),
    finishes: count('previous.finishes', previous.finishes),
    hasFinished: previous.hasFinished === true,
    lastReport: decodeLastReport(previous.lastReport ?? undefined),
  };
}

function decodeRise(rise: unknown): Rise | null {
  if (rise === undefined) return null;
  check(isObject(rise), 'rise', rise, 'an object');
  return {
    id: text('rise.id', rise.id),
    timeLeft: checkNumber('rise.timeLeft', rise.timeLeft),
    ...(rise.asOf !== undefined && { asOf: checkNumber('rise.asOf', rise.asOf) }),
  };
}

function count(name: string, value: unknown): number {
  check(Number.isInteger(value), name, value, 'a whole number');
  return checkNumber(name, value, 0, 2 ** 32);
}

function text(name: string, value: unknown): string {
  check(typeof value === 'string', name, value, 'a string');
  return value;
}

function texts(name: string, value: unknown): string[] {
  check(Array.isArray(value), name, value, 'an array');
  return value.map((item) => text(name, item));
}
