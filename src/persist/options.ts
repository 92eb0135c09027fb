import { checkKey, checkRunId } from '../input/names.js';
import type { RunId } from '../machine/state.js';
import { check, checkCallback, checkOptions, isObject } from '../util/check.js';
import { safeErrorHandler, type ErrorHandler } from '../util/handlers.js';

/** What a storage must have. All three methods are synchronous. */
export type TimerStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** The options of everything that uses storage. */
export interface StorageOptions {
  /** `localStorage` by default, which is the only one that tabs share. */
  readonly storage?: TimerStorage | undefined;
  /** Called if storage is missing, blocked, full, damaged or newer. `console.warn` by default. */
  readonly onError?: ErrorHandler | undefined;
}

/** The options of `persist`. */
export interface PersistOptions extends StorageOptions {
  /**
   * Names the run, such as a login or an attempt, and is the same in every tab. A timer that was
   * stored with any other is dropped, and this one takes its place.
   */
  readonly runId?: RunId | undefined;
}

/** Where a timer is stored, and where its errors go. */
export interface StorageLocation {
  readonly storage: TimerStorage;
  readonly key: string;
  readonly onError: ErrorHandler;
}

const METHODS = ['getItem', 'setItem', 'removeItem'];

/**
 * Where to store a timer. On a server there is nowhere, unless a storage is given.
 *
 * @throws IllegalArgumentException for a bad key or option.
 */
export function readLocation(key: string, options: PersistOptions): StorageLocation | undefined {
  checkKey(key);
  checkStorageOptions(options);
  if (options.runId !== undefined) checkRunId('runId', options.runId);
  if (!options.storage && typeof window === 'undefined') return undefined;
  const storage = options.storage ?? defaultStorage();
  return { storage, key, onError: safeErrorHandler(options.onError) };
}

/**
 * Checks `storage` and `onError`.
 *
 * @throws IllegalArgumentException if either is bad.
 */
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

/** Where a browser blocks `localStorage`, even naming it throws. With this, each use says so. */
const LOOKED_UP_AT_EACH_USE: TimerStorage = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
  removeItem: (key) => localStorage.removeItem(key),
};

function defaultStorage(): TimerStorage {
  try {
    return isStorage(localStorage) ? localStorage : LOOKED_UP_AT_EACH_USE;
  } catch {
    return LOOKED_UP_AT_EACH_USE;
  }
}
