import { isObservable, type Observable } from 'rxjs';
import { schedulerFrom, type SchedulerOptions } from '../engine/clock.js';
import { checkKey, checkRunId } from '../input/names.js';
import type { RunId } from '../machine/state.js';
import { checkStorageOptions, type StorageOptions } from '../persist/options.js';
import { check, checkBoolean, checkNumber, checkOptions } from '../util/check.js';

/** The options that `idleTimeout` and its hooks have in common. */
export interface IdleSettings extends StorageOptions, SchedulerOptions {
  /** How long before the expiry the warning begins. It is less than `duration`, and 0 by default. */
  readonly warnBefore?: number | undefined;
  /** The least time between two `renewed$`. A minute by default. */
  readonly keepAliveInterval?: number | undefined;
  /** What counts as activity, in place of `userActivity()`. */
  readonly activity$?: Observable<unknown> | undefined;
  /** Whether the time left is also emitted each second while the session is active. */
  readonly alwaysTick?: boolean | undefined;
  /** `'idle-timeout'` by default. */
  readonly key?: string | undefined;
}

/** The settings that a hook can change while a session is being watched. */
export type ChangeableSettings = Pick<
  IdleSettings,
  'warnBefore' | 'keepAliveInterval' | 'activity$' | 'alwaysTick'
>;

/** The options of `idleTimeout`. */
export interface IdleTimeoutOptions extends IdleSettings {
  /**
   * New at each sign-in, and the same through reloads and token refreshes. It is stored, so it must
   * be no secret.
   */
  readonly session: RunId;
  /** The time without activity that ends the session. */
  readonly duration: number;
}

/** Three years. A larger number is a timestamp, or Infinity, and would never sign anyone out. */
const LONGEST = 1e11;

/**
 * Checks every option but `session` and `duration`.
 *
 * @throws IllegalArgumentException for a bad one.
 */
export function checkIdleSettings(options: IdleSettings): void {
  checkOptions(options);
  checkStorageOptions(options);
  schedulerFrom(options);
  const { warnBefore, keepAliveInterval, activity$, key } = options;
  if (warnBefore !== undefined) checkWarnBefore(warnBefore, Infinity);
  if (keepAliveInterval !== undefined) checkKeepAliveInterval(keepAliveInterval);
  if (options.alwaysTick !== undefined) checkBoolean('alwaysTick', options.alwaysTick);
  if (key !== undefined) checkKey(key);
  check(
    activity$ === undefined || isObservable(activity$),
    'activity$',
    activity$,
    'an Observable',
  );
}

/**
 * Checks a `session`.
 *
 * @throws IllegalArgumentException unless it is a finite number, or a string that is not empty.
 */
export function checkSession(session: unknown): asserts session is RunId {
  checkRunId('session', session);
  // Every sign-in would be the same session, and all but the first would begin expired.
  check(session !== '', 'session', session, 'an id that is new at each sign-in');
}

/**
 * Checks a `duration`.
 *
 * @throws IllegalArgumentException unless it is from 1 ms to three years.
 */
export function checkDuration(duration: unknown): asserts duration is number {
  checkNumber('duration', duration, 1, LONGEST);
}

/**
 * Checks a `warnBefore`.
 *
 * @throws IllegalArgumentException unless it is at least 0, and less than the duration.
 */
export function checkWarnBefore(warnBefore: unknown, duration: number): void {
  const fits = checkNumber('warnBefore', warnBefore, 0) < duration;
  check(fits, 'warnBefore', warnBefore, `a number that is less than duration (${duration})`);
}

/**
 * Checks a `keepAliveInterval`.
 *
 * @throws IllegalArgumentException unless it is a finite number from 0 up.
 */
export function checkKeepAliveInterval(interval: unknown): void {
  checkNumber('keepAliveInterval', interval, 0);
}
