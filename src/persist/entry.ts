// What `persist` stores. Every later release must still open it: see docs/snapshots.md.

import { check, checkNumber, checkOneOf, isObject } from '../check.js';
import { checkRunId } from '../input/names.js';
import type { Origin } from '../machine/origin.js';
import { fromSnapshot, isNewer, toSnapshot, type SavedRun } from '../snapshot.js';

const VERSION = 1;

export interface Format<T> {
  /** Throws if the data is damaged. */
  decode(data: unknown): T;
  encode(value: T): object;
}

/** The timer as a command left it, or as a finish did. Each of the two has a key of its own. */
export interface Entry extends SavedRun {
  /** Shared by the entries of one `runId`. Finishes are counted from the first of them. */
  readonly series: string;
  /** New for each command. A finish has the id of the command whose run it ended. */
  readonly id: string;
  /** How many finishes there have been, up to and including this entry. */
  readonly finishes: number;
  readonly origin: Origin;
  /** The latest series that a new `runId` has replaced. */
  readonly dropped: readonly string[];
  /** Where the time left last rose, unless it did so with this very command. */
  readonly rise: Rise | null;
}

export interface Rise {
  /** The id of the command. */
  readonly id: string;
  readonly timeLeft: number;
}

export const ENTRY: Format<Entry> = {
  decode(data) {
    checkVersion(data);
    const { finishes, runId = null, value = null, finishedUntil = null, dropped = [] } = data;
    check(Number.isInteger(finishes), 'finishes', finishes, 'a whole number');
    if (runId !== null) checkRunId('runId', runId);
    return {
      series: text('series', data.series),
      id: text('id', data.id),
      finishes: checkNumber('finishes', finishes, 0, 2 ** 32),
      ...fromSnapshot(data.snapshot),
      origin: {
        runId,
        value: value === null ? null : text('value', value),
        finishedUntil: finishedUntil === null ? null : checkNumber('finishedUntil', finishedUntil),
      },
      dropped: texts('dropped', dropped),
      rise: readRise(data.rise),
    };
  },

  encode(entry) {
    const { series, id, finishes, origin, dropped, rise } = entry;
    const optional = { ...origin, dropped: dropped.length > 0 ? dropped : null, rise };
    const given = Object.fromEntries(
      Object.entries(optional).filter(([, field]) => field !== null),
    );
    return { version: VERSION, series, id, finishes, snapshot: toSnapshot(entry), ...given };
  },
};

export const MOST_CLAIMS = 50;

/** The latest finishes for which some tab has emitted on `finishOnce$`. */
export const CLAIMS: Format<readonly string[]> = {
  decode(data) {
    checkVersion(data);
    return texts('claimed', data.claimed);
  },
  encode: (claimed) => ({ version: VERSION, claimed: claimed.slice(-MOST_CLAIMS) }),
};

export function isFromNewerRelease(data: unknown): boolean {
  return isNewer(data, VERSION) || (isObject(data) && isNewer(data.snapshot));
}

function checkVersion(data: unknown): asserts data is Record<string, unknown> {
  check(isObject(data), 'data', data, 'an object');
  checkOneOf('version', data.version, [VERSION]);
}

function readRise(rise: unknown): Rise | null {
  if (rise === undefined) return null;
  check(isObject(rise), 'rise', rise, 'an object');
  return { id: text('rise.id', rise.id), timeLeft: checkNumber('rise.timeLeft', rise.timeLeft) };
}

function text(name: string, value: unknown): string {
  check(typeof value === 'string', name, value, 'a string');
  return value;
}

function texts(name: string, value: unknown): string[] {
  check(Array.isArray(value), name, value, 'an array');
  return value.map((item) => text(name, item));
}
