import {
  computed,
  DestroyRef,
  effect,
  ErrorHandler,
  inject,
  NgZone,
  untracked,
  type Signal,
} from '@angular/core';
import {
  IdleController,
  type IdleHookState,
  type IdleInput,
  type IdleResult,
} from '../controllers/idle-controller.js';
import {
  checkIdleOptions,
  type IdleCallbacks,
  type IdleOptions,
} from '../controllers/idle-options.js';
import type { IdleSettings } from '../idle/options.js';
import type { RunId } from '../machine/state.js';
import { checkOptions } from '../util/check.js';
import { injectSchedulerFor } from './inject-scheduler.js';
import {
  attempt,
  createNotifier,
  inContext,
  injectIsInView,
  injectIsServer,
  withLiveValues,
  type InjectorOptions,
  type Live,
} from './injection.js';

const LIVE_DATA = ['session', 'duration'] as const;
const LIVE_SETTINGS = ['warnBefore', 'keepAliveInterval', 'hold'] as const;

/** The options of `injectIdleTimeout`. */
export interface InjectIdleTimeoutOptions
  extends Omit<IdleSettings, 'warnBefore' | 'keepAliveInterval'>, IdleCallbacks, InjectorOptions {
  /** New at each sign-in, the same through reloads, and no secret. With none, the status is `'off'`. */
  readonly session: Live<RunId>;
  readonly duration: Live<number>;
  /** How long before the expiry the warning begins. It is less than `duration`, and 0 by default. */
  readonly warnBefore?: Live<number>;
  /** The least time between two calls of `onRenew`. A minute by default. */
  readonly keepAliveInterval?: Live<number>;
  /** While it is `true`, the session is kept alive in every tab, as for an upload. */
  readonly hold?: Live<boolean>;
}

/** The status and commands of an idle timeout. */
export interface InjectedIdleTimeout {
  readonly status: Signal<IdleResult['status']>;
  /** It is updated each second of the warning. While active, that takes `alwaysTick`. */
  readonly timeLeft: Signal<number>;
  readonly text: Signal<string>;
  /** Renews the session in every tab. */
  readonly stay: () => void;
  /** Ends the session now, in every tab. */
  readonly expire: () => void;
}

/** What `injectIdleTimeout` returns. */
export interface InjectedIdleTimeoutWithState extends InjectedIdleTimeout {
  /** The session that this tab is on, which another tab may have begun. It is `null` while off. */
  readonly session: Signal<RunId | null>;
  /** The state, read from the clock. A route guard tests its `timeLeft`. */
  readonly getState: () => IdleHookState;
}

/**
 * `idleTimeout` for the life of a component or service. Activity causes no change detection.
 *
 * @throws IllegalArgumentException for a bad option, or for bad data if there is no `onError`.
 * @example
 * readonly idle = injectIdleTimeout({
 *   session: this.loginId, duration: 15 * 60_000, warnBefore: 60_000, onExpire: () => this.signOut(),
 * });
 */
export function injectIdleTimeout(options: InjectIdleTimeoutOptions): InjectedIdleTimeoutWithState {
  checkOptions(options);
  checkIdleOptions(withoutLiveSettings(options));
  return inContext(injectIdleTimeout, options, () => bind(options));
}

/** A live setting is checked by the controller, which calls `onError` for a bad one and uses its default. */
function withoutLiveSettings(options: InjectIdleTimeoutOptions): IdleOptions {
  const fixed = LIVE_SETTINGS.map((name) => {
    const option = options[name];
    return [name, typeof option === 'function' ? undefined : (option ?? undefined)];
  });
  return { ...options, ...Object.fromEntries(fixed) } as IdleOptions;
}

function bind(given: InjectIdleTimeoutOptions): InjectedIdleTimeoutWithState {
  const zone = inject(NgZone);
  const inZone = <Args extends unknown[]>(callback?: (...args: Args) => void) =>
    callback && ((...args: Args) => zone.run(() => callback(...args)));
  const options = {
    ...given,
    scheduler: injectSchedulerFor(given, 'outside'),
    onExpire: inZone(given.onExpire),
    onExpireOnce: inZone(given.onExpireOnce),
    onRenew: inZone(given.onRenew),
    onSessionChange: inZone(given.onSessionChange),
  };
  const changes = createNotifier();
  const errorHandler = inject(ErrorHandler, { optional: true });
  const handleError = (error: unknown) => errorHandler?.handleError(error);
  const controller = new IdleController(changes.notify, errorHandler ? handleError : undefined);
  const fixed = withoutLiveSettings(options);
  const input = computed((): IdleInput => ({
    ...controller.readInput(withLiveValues(fixed, LIVE_DATA)),
    options: withLiveValues(options, [...LIVE_DATA, ...LIVE_SETTINGS]) as IdleOptions,
  }));
  const isInView = injectIsInView();
  // A bad value throws from the call, unless it is live and in a view, where it is not read yet.
  controller.readInput(withLiveValues(fixed, LIVE_DATA, isInView ? () => null : attempt));

  let isWatching = !injectIsServer();
  let latest: IdleInput = { options: fixed, data: undefined };
  inject(DestroyRef).onDestroy(() => {
    isWatching = false;
    controller.stop();
  });

  /** Whoever reads or commands it has the new session at once, as a route guard after a sign-in needs. */
  const catchUp = () => {
    const next = attempt(input);
    if (!next || next === latest) return;
    latest = next;
    if (isWatching) untracked(() => zone.runOutsideAngular(() => controller.update(next)));
  };
  effect(() => {
    catchUp();
    if (isInView) attempt(input, handleError);
    else input();
  });

  const result = computed(() => {
    catchUp();
    changes.track();
    return controller.getResult(latest);
  });
  const command =
    <T>(give: () => T) =>
    () =>
      untracked(() => {
        catchUp();
        return zone.runOutsideAngular(give);
      });
  return {
    status: computed(() => result().status),
    timeLeft: computed(() => result().timeLeft),
    text: computed(() => result().text),
    session: computed(() => result().session),
    getState: command(() => controller.getState(latest)),
    stay: command(controller.stay),
    expire: command(controller.expire),
  };
}
