import { check, checkCallback, checkOptions, isObject } from '../check.js';
import { checkKey, checkRunId } from '../input/names.js';
import type { RunId } from '../machine/origin.js';
import { reporter, type ErrorHandler } from '../report.js';

export type TimerStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

export interface StorageOptions {
  /** `localStorage` by default, which is the only one that tabs share. */
  readonly storage?: TimerStorage | undefined;
  /** Told of storage that is missing, blocked, full, damaged or newer. `console.warn` by default. */
  readonly onError?: ErrorHandler | undefined;
}

export interface PersistOptions extends StorageOptions {
  /**
   * Names the run, such as a login or an attempt, and is the same in every tab. A timer that was
   * stored with any other is dropped, and this one takes its place.
   */
  readonly runId?: RunId | undefined;
}

/** Where a timer is stored, and whom to tell of faults there. */
export interface Place {
  readonly storage: TimerStorage;
  readonly key: string;
  readonly report: ErrorHandler;
}

const METHODS = ['getItem', 'setItem', 'removeItem'];

/** There is no place on a server, unless a storage is given. */
export function readPlace(key: string, options: PersistOptions): Place | undefined {
  checkKey(key);
  checkStorageOptions(options);
  if (options.runId !== undefined) checkRunId('runId', options.runId);
  if (!options.storage && typeof window === 'undefined') return undefined;
  const storage = options.storage ?? localStorageOrStandIn();
  return { storage, key, report: reporter(options.onError) };
}

export function checkStorageOptions(options: StorageOptions): void {
  checkOptions(options);
  check(!isStorage(options), 'options', options, '{ storage }');
  const { storage } = options;
  const expected = `an object with ${METHODS.join(', ')}`;
  check(storage === undefined || isStorage(storage), 'storage', storage, expected);
  checkCallback('onError', options.onError);
}

function isStorage(value: unknown): boolean {
  return isObject(value) && METHODS.every((name) => typeof value[name] === 'function');
}

/** Where the browser withholds `localStorage`, even looking for it throws, so each use does that. */
const LOOKED_UP_AT_EACH_USE: TimerStorage = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
  removeItem: (key) => localStorage.removeItem(key),
};

function localStorageOrStandIn(): TimerStorage {
  try {
    return isStorage(localStorage) ? localStorage : LOOKED_UP_AT_EACH_USE;
  } catch {
    return LOOKED_UP_AT_EACH_USE;
  }
}
