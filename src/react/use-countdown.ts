import { CountdownController } from '../controllers/countdown-controller.js';
import { checkHookOptions, type HookOptions, type CountdownData } from '../controllers/options.js';
import type { CountdownParts, PaddedParts } from '../controllers/result.js';
import type { CountdownTimer } from '../countdown-timer.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { useCountdownStore } from './countdown-store.js';

/** The options of `useCountdown`. While the value is `null`, `undefined` or `''`, `text` is empty. */
export type UseCountdownOptions = HookOptions & CountdownData;

/** A timer, and its latest state. */
export interface UseCountdownResult {
  /** The same object on every render. */
  readonly timer: CountdownTimer;
  readonly state: CountdownState;
  readonly status: CountdownState['status'];
  readonly timeLeft: number;
  readonly progress: number;
  /** The time left, or a stopwatch's elapsed time rounded down. */
  readonly text: string;
}

/** A `UseCountdownResult` with `parts` and `isKnown`. */
export interface UseCountdownResultWithParts extends UseCountdownResult {
  /** Rounded as `text` is, and zeros while the value is not known. */
  readonly parts: CountdownParts;
  /** False while `text` is empty: with no value, a bad one, or a deadline on the server. */
  readonly isKnown: boolean;
}

/** What `useCountdown` returns. */
export interface UseCountdownResultWithPadded extends UseCountdownResultWithParts {
  /** `parts` as text of at least two digits, with no sign. */
  readonly padded: PaddedParts;
}

/**
 * A timer that renders its component at each change and tick, and waits only while it is mounted.
 * A new duration, deadline or `runId` begins a fresh run if the timer was running or `autoStart` is
 * set. Callbacks may be new functions on every render.
 *
 * @throws IllegalArgumentException for a bad option, or for bad data if there is no `onError`.
 * It also throws one if new data in every render makes the component render in an endless loop.
 * @example
 * const { text } = useCountdown({ until: auction.endsAt });
 */
export function useCountdown(options: UseCountdownOptions): UseCountdownResultWithPadded {
  checkHookOptions(options);
  const [result, { controller }] = useCountdownStore(options, CountdownController);
  return { timer: controller.timer, ...result };
}
