import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import { checkAdapterOptions, textOf, type AdapterOptions } from '../adapters/options.js';
import { check } from '../check.js';
import type { CountdownTimer } from '../countdown-timer.js';
import type { Deadline } from '../input/deadline.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { CountdownStore } from './countdown-store.js';

/** While `duration` or `until` is `null` or `undefined`, the timer is idle and `text` is empty. */
export type UseCountdownOptions = AdapterOptions & {
  /** Called at each finish. It may be a new function on every render. */
  readonly onFinish?: (() => void) | undefined;
} & (
    | { readonly duration: number | null | undefined; readonly until?: undefined }
    | { readonly until: Deadline | null | undefined; readonly duration?: undefined }
  );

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

/**
 * A timer that renders its component at each change and tick, and waits only while it is mounted.
 * A new duration or deadline begins a fresh run if the timer was running or `autoStart` is set.
 *
 * @example
 * const { text } = useCountdown({ until: auction.endsAt });
 */
export function useCountdown(options: UseCountdownOptions): UseCountdownResult {
  checkAdapterOptions(options);
  const { onFinish, pattern } = options;
  check(
    onFinish === undefined || typeof onFinish === 'function',
    'onFinish',
    onFinish,
    'a function',
  );

  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [store] = useState(() => new CountdownStore(options, renderAgain));
  const wish = store.read(options);
  const state = useSyncExternalStore(store.subscribe, store.getSnapshot, store.getServerSnapshot);
  useEffect(() => store.update(wish, onFinish));

  const { status, timeLeft, progress } = state;
  return { timer: store.timer, state, status, timeLeft, progress, text: textOf(state, pattern) };
}
