import { useCallback, useEffect, useInsertionEffect, useReducer, useState } from 'react';
import {
  IdleController,
  type IdleHookState,
  type IdleInput,
  type IdleResult,
} from '../controllers/idle-controller.js';
import { checkIdleOptions, type IdleCallbacks } from '../controllers/idle-options.js';
import type { IdleSettings } from '../idle/options.js';
import type { RunId } from '../machine/state.js';

/** The options of `useIdleTimeout`. All but `key`, `storage` and `scheduler` may change. */
export interface UseIdleTimeoutOptions extends IdleSettings, IdleCallbacks {
  /** New at each sign-in, the same through reloads, and no secret. With none, the status is `'off'`. */
  readonly session: RunId | null | undefined;
  readonly duration: number | null | undefined;
  /** While it is `true`, the session is kept alive in every tab, as for an upload. */
  readonly hold?: boolean | null | undefined;
}

/** The status and commands of an idle timeout. */
export interface UseIdleTimeoutResult extends IdleResult {
  /** Renews the session in every tab. */
  readonly stay: () => void;
  /** Ends the session now, in every tab. */
  readonly expire: () => void;
}

/** What `useIdleTimeout` returns. */
export interface UseIdleTimeoutResultWithState extends UseIdleTimeoutResult {
  /** The session that this tab is on, which another tab may have begun. It is `null` while off. */
  readonly session: RunId | null;
  /** The state, read from the clock. A route guard tests its `timeLeft`. */
  readonly getState: () => IdleHookState;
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
export function useIdleTimeout(options: UseIdleTimeoutOptions): UseIdleTimeoutResultWithState {
  checkIdleOptions(options);
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [binding] = useState(() => new IdleBinding(renderAgain));
  const { controller, stay, expire } = binding;
  const input = controller.readInput(options);
  // An insertion effect runs before the effects of children, which may call `stay` or `expire`.
  useInsertionEffect(() => binding.noteCommitted(input));
  useEffect(() => () => controller.stop(), [controller]);
  useEffect(() => binding.commit(input));
  const getState = useCallback(() => binding.getState(input), [binding, input.data?.session]);
  return { ...controller.getResult(input), stay, expire, getState };
}

/** Binds an idle controller to a component's renders. */
class IdleBinding {
  readonly controller: IdleController;
  /** The latest committed render, whose effect may not have run yet. */
  #committed: IdleInput | undefined;
  readonly #committedSessions = new Set<RunId | undefined>();
  readonly #renderAgain: () => void;
  /** Commands that came before the controller had their session, each with that session. */
  readonly #earlyCommands = new Map<() => void, RunId>();
  #previous: IdleInput | undefined;
  #activity$: IdleSettings['activity$'];
  #isExtraRender = false;

  constructor(renderAgain: () => void) {
    this.controller = new IdleController(renderAgain);
    this.#renderAgain = renderAgain;
  }

  readonly stay = (): void => this.#give(this.controller.stay);
  readonly expire = (): void => this.#give(this.controller.expire);

  noteCommitted(input: IdleInput): void {
    this.#committed = input;
    this.#committedSessions.add(input.data?.session);
  }

  /** A render with a session that has yet to be committed sees that one. All others see the latest. */
  getState(rendered: IdleInput): IdleHookState {
    const wasCommitted = this.#committedSessions.has(rendered.data?.session);
    return this.controller.getState((wasCommitted && this.#committed) || rendered);
  }

  commit(input: IdleInput): void {
    if (input !== this.#previous) this.#chooseActivity(input);
    this.controller.update({ ...input, options: { ...input.options, activity$: this.#activity$ } });

    const commands = [...this.#earlyCommands];
    this.#earlyCommands.clear();
    for (const [command, session] of commands) if (session === input.data?.session) command();
  }

  #give(command: () => void): void {
    const session = this.#committed?.data?.session;
    if (session === undefined || this.controller.isWatching(session)) command();
    else this.#earlyCommands.set(command, session);
  }

  /**
   * An `activity$` that is made inline is new in every render, so a new one is used only once it is
   * the same in two renders running. An active timeout causes no renders, so this asks for the second.
   */
  #chooseActivity(input: IdleInput): void {
    const { activity$ } = input.options;
    const isStable = !this.#previous || activity$ === this.#previous.options.activity$;
    this.#previous = input;
    if (isStable || !this.controller.isWatching(input.data?.session)) this.#activity$ = activity$;
    this.#isExtraRender = activity$ !== this.#activity$ && !this.#isExtraRender;
    if (this.#isExtraRender) this.#renderAgain();
  }
}
