import { of } from 'rxjs';
import { check, checkOptions, isObject } from '../check.js';
import type { TimerStorage } from './slot.js';

export interface PersistOptions {
  /** `localStorage` by default, which is the only one that tabs share. */
  readonly storage?: TimerStorage | undefined;
  /** Told of storage that is missing, blocked, full, damaged or newer. `console.warn` by default. */
  readonly onError?: ((error: Error) => void) | undefined;
}

const METHODS = ['getItem', 'setItem', 'removeItem'];

/** There is no storage on a server, unless one is given. */
export function readOptions(options: PersistOptions): {
  storage: TimerStorage | undefined;
  report: (error: Error) => void;
} {
  checkOptions(options);
  check(!isStorage(options), 'options', options, '{ storage }');
  const { storage, onError = (error: Error) => console.warn(error) } = options;
  check(
    storage === undefined || isStorage(storage),
    'storage',
    storage,
    `an object with ${METHODS.join(', ')}`,
  );
  check(typeof onError === 'function', 'onError', onError, 'a function');

  // As an observer, so that RxJS reports it if `onError` throws, and the timer runs on.
  const report = (error: Error) => void of(error).subscribe(onError);
  return {
    storage: storage ?? (typeof window === 'undefined' ? undefined : localStorageOrStandIn()),
    report,
  };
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
