import {
  PersistedController,
  withStorageKey,
  type PersistedOptions,
} from '../adapters/persisted-controller.js';
import { inContext } from './in-context.js';
import { injectController } from './inject-controller.js';
import {
  countdownOf,
  type CountdownWithParts,
  type InjectCountdownOptions,
  type InjectDeadlineOptions,
  type InjectStopwatchOptions,
} from './inject-countdown.js';
import type { Live } from './live.js';

export type InjectPersistedCountdownOptions = (
  InjectCountdownOptions | InjectDeadlineOptions | InjectStopwatchOptions
) &
  PersistedOptions;

export interface PersistedCountdown extends CountdownWithParts {
  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  readonly clear: () => void;
}

/**
 * `injectCountdown`, across reloads and tabs. With the same value and `runId` the stored run goes on.
 * `isKnown` is false until storage has been read, and while the key is `null`.
 *
 * @example
 * readonly resend = injectPersistedCountdown('resend-code', { duration: 30_000 });
 */
export function injectPersistedCountdown(
  key: Live<string>,
  options: InjectPersistedCountdownOptions,
): PersistedCountdown {
  const withKey = withStorageKey(key, options);
  const [result, { timer, clear }] = inContext(injectPersistedCountdown, options, () =>
    injectController(withKey, (binding) => new PersistedController(binding)),
  );
  return { ...countdownOf(timer, result), clear };
}
