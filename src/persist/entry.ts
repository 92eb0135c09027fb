// What `persist` stores. Every later release must still open it: see docs/snapshots.md.

import { check, checkNumber, checkOneOf, isObject } from '../check.js';
import { fromSnapshot, isNewer, type CountdownSnapshot } from '../snapshot.js';

const VERSION = 1;

/** The timer as a command left it, or as a finish did. Each of the two has a key of its own. */
export interface Entry {
  readonly version: typeof VERSION;
  /** The id of the first entry under the key. Finishes are counted from there. */
  readonly series: string;
  /** New for each command. A finish has the id of the command whose run it ended. */
  readonly id: string;
  /** How many finishes there have been, up to and including this entry. */
  readonly finishes: number;
  readonly snapshot: CountdownSnapshot;
}

export const MOST_CLAIMS = 50;

/** The latest finishes for which some tab has emitted on `finishOnce$`. */
export interface Claims {
  readonly version: typeof VERSION;
  readonly claimed: readonly string[];
}

export function isFromNewerRelease(data: unknown): boolean {
  return isNewer(data, VERSION) || (isObject(data) && isNewer(data.snapshot));
}

/** Throws if the data is damaged. */
export function checkEntry(data: unknown): asserts data is Entry {
  checkVersion(data);
  check(typeof data.series === 'string', 'series', data.series, 'a string');
  check(typeof data.id === 'string', 'id', data.id, 'a string');
  check(Number.isInteger(data.finishes), 'finishes', data.finishes, 'a whole number');
  checkNumber('finishes', data.finishes, 0, 2 ** 32);
  fromSnapshot(data.snapshot);
}

export function checkClaims(data: unknown): asserts data is Claims {
  checkVersion(data);
  check(Array.isArray(data.claimed), 'claimed', data.claimed, 'an array');
}

function checkVersion(data: unknown): asserts data is Record<string, unknown> {
  check(isObject(data), 'data', data, 'an object');
  checkOneOf('version', data.version, [VERSION]);
}
