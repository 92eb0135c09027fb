import {
  PersistedController,
  withStorageKey,
  type PersistedOptions,
} from '../controllers/persisted-controller.js';
import { injectController } from './inject-controller.js';
import {
  countdownOf,
  type CountdownWithPadded,
  type CountdownWithParts,
  type InjectCountdownOptions,
  type InjectDeadlineOptions,
  type InjectStopwatchOptions,
  type InjectTimeLeftOptions,
} from './inject-countdown.js';
import { inContext, type Live } from './injection.js';

/** The options of `injectPersistedCountdown`. */
export type InjectPersistedCountdownOptions = (
  InjectCountdownOptions | InjectDeadlineOptions | InjectStopwatchOptions | InjectTimeLeftOptions
) &
  PersistedOptions;

/** A countdown, with a way to remove what is stored. */
export interface PersistedCountdown extends CountdownWithParts {
  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  readonly clear: () => void;
}

/** What `injectPersistedCountdown` returns. */
export interface PersistedCountdownWithPadded extends PersistedCountdown, CountdownWithPadded {}

/**
 * `injectCountdown`, across reloads and tabs. With the same value and `runId` the stored run goes on.
 * `isKnown` is false until storage has been read, and while the key is `null`.
 *
 * @throws IllegalArgumentException for a bad option, or for bad data if there is no `onError`.
 * @example
 * readonly resend = injectPersistedCountdown('resend-code', { duration: 30_000 });
 */
export function injectPersistedCountdown(
  key: Live<string>,
  options: InjectPersistedCountdownOptions,
): PersistedCountdownWithPadded {
  const withKey = withStorageKey(key, options);
  const { controller, result, beforeUse } = inContext(injectPersistedCountdown, options, () =>
    injectController(withKey, PersistedController),
  );
  const clear = () => {
    beforeUse();
    controller.clear();
  };
  return { ...countdownOf(controller.timer, result), clear };
}
