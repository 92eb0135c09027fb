import {
  PersistedController,
  withStorageKey,
  type PersistedOptions,
} from '../adapters/persisted-controller.js';
import { useController } from './use-controller.js';
import type { UseCountdownOptions, UseCountdownResultWithParts } from './use-countdown.js';

export type UsePersistedCountdownOptions = UseCountdownOptions & PersistedOptions;

export interface UsePersistedCountdownResult extends UseCountdownResultWithParts {
  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  readonly clear: () => void;
}

/**
 * `useCountdown`, across reloads and tabs. With the same value and `runId` the stored run goes on.
 * `isKnown` is false until storage has been read, and while the key is `null`.
 *
 * @example
 * const { timer, status, text } = usePersistedCountdown('resend-code', { duration: 30_000 });
 */
export function usePersistedCountdown(
  key: string | null | undefined,
  options: UsePersistedCountdownOptions,
): UsePersistedCountdownResult {
  const [result, { timer, clear }] = useController(
    withStorageKey(key, options),
    (binding) => new PersistedController(binding),
  );
  return { timer, clear, ...result };
}
