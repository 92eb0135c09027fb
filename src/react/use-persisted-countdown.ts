import { useCallback } from 'react';
import {
  PersistedController,
  withStorageKey,
  type PersistedOptions,
} from '../controllers/persisted-controller.js';
import { useCountdownStore } from './countdown-store.js';
import type {
  UseCountdownOptions,
  UseCountdownResultWithPadded,
  UseCountdownResultWithParts,
} from './use-countdown.js';

/** The options of `usePersistedCountdown`. */
export type UsePersistedCountdownOptions = UseCountdownOptions & PersistedOptions;

/** A countdown's result, with a way to remove what is stored. */
export interface UsePersistedCountdownResult extends UseCountdownResultWithParts {
  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  readonly clear: () => void;
}

/** What `usePersistedCountdown` returns. */
export interface UsePersistedCountdownResultWithPadded
  extends UsePersistedCountdownResult, UseCountdownResultWithPadded {}

/**
 * `useCountdown`, across reloads and tabs. With the same value and `runId` the stored run goes on.
 * `isKnown` is false until storage has been read, and while the key is `null`.
 *
 * @throws what `useCountdown` throws. A bad key counts as bad data.
 * @example
 * const { timer, status, text } = usePersistedCountdown('resend-code', { duration: 30_000 });
 */
export function usePersistedCountdown(
  key: string | null | undefined,
  options: UsePersistedCountdownOptions,
): UsePersistedCountdownResultWithPadded {
  const [result, store] = useCountdownStore(withStorageKey(key, options), PersistedController);
  const clear = useCallback(() => {
    store.applyFirstOptions();
    store.controller.clear();
  }, [store]);
  return { timer: store.controller.timer, clear, ...result };
}
