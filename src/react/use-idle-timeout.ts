import { useEffect, useReducer, useState } from 'react';
import {
  checkIdleOptions,
  IdleController,
  type IdleCallbacks,
  type IdleResult,
} from '../adapters/idle-controller.js';
import type { IdleSettings } from '../idle/options.js';
import type { RunId } from '../machine/state.js';

/** The options of `useIdleTimeout`. */
export interface UseIdleTimeoutOptions extends IdleSettings, IdleCallbacks {
  /** New at each sign-in, the same through reloads, and no secret. With none, the status is `'off'`. */
  readonly session: RunId | null | undefined;
  readonly duration: number | null | undefined;
}

/** What `useIdleTimeout` returns. */
export interface UseIdleTimeoutResult extends IdleResult {
  /** Renews the session in every tab. */
  readonly stay: () => void;
  /** Ends the session now, in every tab. */
  readonly expire: () => void;
}

/**
 * `idleTimeout` for as long as its component is mounted. Activity causes no render.
 *
 * @throws IllegalArgumentException for a bad option, or for bad data if there is no `onError`.
 * @example
 * const { status, text, stay } = useIdleTimeout({
 *   session: login?.id, duration: 15 * 60_000, warnBefore: 60_000, onExpire: signOut,
 * });
 */
export function useIdleTimeout(options: UseIdleTimeoutOptions): UseIdleTimeoutResult {
  checkIdleOptions(options);
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [controller] = useState(() => new IdleController(renderAgain));
  const input = controller.readInput(options);
  useEffect(() => () => controller.stop(), [controller]);
  useEffect(() => controller.update(input));
  return { ...controller.getResult(input), stay: controller.stay, expire: controller.expire };
}
