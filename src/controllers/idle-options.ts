// The options of `useIdleTimeout` and `injectIdleTimeout`, and how they are checked.

import {
  checkDuration,
  checkIdleSettings,
  checkSession,
  type IdleSettings,
} from '../idle/options.js';
import type { RunId } from '../machine/state.js';
import { checkBoolean, checkCallback } from '../util/check.js';
import type { ErrorHandler } from '../util/handlers.js';

/** The callbacks of the idle timeout's hooks. */
export interface IdleCallbacks {
  /** Called once in every tab. */
  readonly onExpire?: (() => void) | undefined;
  /** Called after `onExpire`, in one of the tabs that have this callback. */
  readonly onExpireOnce?: (() => void) | undefined;
  /** For a keep-alive request, in the tab that renewed. */
  readonly onRenew?: (() => void) | undefined;
  /** Called when this tab joins another session than the app's, as when someone else has signed in. */
  readonly onSessionChange?: ((session: RunId) => void) | undefined;
}

/** The options as they are at one time, with the app's data in them not yet checked. */
export interface IdleOptions extends IdleSettings, IdleCallbacks {
  readonly session: unknown;
  readonly duration: unknown;
  readonly hold?: unknown;
}

/**
 * Checks all but the app's data. A fault here is in the program, so `onError` does not receive it.
 *
 * @throws IllegalArgumentException for a bad option. With `onError`, a bad `hold` goes there instead.
 */
export function checkIdleOptions(options: IdleOptions): void {
  checkIdleSettings(options);
  // A value that is still loading has its property all the same, whereas a misspelt option does not.
  if (!('session' in options)) checkSession(undefined);
  if (!('duration' in options)) checkDuration(undefined);
  if (!options.onError) checkBoolean('hold', options.hold ?? false);
  for (const name of ['onExpire', 'onExpireOnce', 'onRenew', 'onSessionChange'] as const) {
    checkCallback(name, options[name]);
  }
}

/** An option that can change to a bad value. `onError` is called once, and the default is used. */
export class OptionWithDefault<T> {
  readonly #onError: ErrorHandler;
  #given: unknown;
  #value: T | undefined;

  constructor(onError: ErrorHandler) {
    this.#onError = onError;
  }

  /**
   * Returns the value, or nothing in place of a bad one. A value that has been accepted stays so. One
   * that was refused is checked again each time, since it may fit the other options by now.
   */
  read(given: unknown, check: (value: unknown) => void): T | undefined {
    const isNew = !Object.is(given, this.#given);
    if (!isNew && this.#value !== undefined) return this.#value;
    [this.#given, this.#value] = [given, undefined];
    if (given === undefined || given === null) return undefined;
    try {
      check(given);
      this.#value = given as T;
    } catch (error) {
      if (isNew) this.#onError(error as Error);
    }
    return this.#value;
  }
}
