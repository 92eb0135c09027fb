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
  checkIdleOptions,
  IdleController,
  type IdleCallbacks,
  type IdleInput,
  type IdleOptions,
  type IdleResult,
} from '../adapters/idle-controller.js';
import { checkOptions } from '../check.js';
import type { IdleSettings } from '../idle/options.js';
import type { RunId } from '../machine/state.js';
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
const LIVE_SETTINGS = ['warnBefore', 'keepAliveInterval'] as const;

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
}

/** What `injectIdleTimeout` returns. */
export interface InjectedIdleTimeout {
  readonly status: Signal<IdleResult['status']>;
  /** It is updated each second of the warning, and not while active. */
  readonly timeLeft: Signal<number>;
  readonly text: Signal<string>;
  /** Renews the session in every tab. */
  readonly stay: () => void;
  /** Ends the session now, in every tab. */
  readonly expire: () => void;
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
export function injectIdleTimeout(options: InjectIdleTimeoutOptions): InjectedIdleTimeout {
  checkOptions(options);
  checkIdleOptions(withoutLiveSettings(options));
  return inContext(injectIdleTimeout, options, () => bind(options));
}

/** A live setting is checked by the controller, which reports a bad one and uses its default. */
function withoutLiveSettings(options: InjectIdleTimeoutOptions): IdleOptions {
  const fixed = (option: Live<number>) =>
    (typeof option === 'function' ? null : option) ?? undefined;
  const { warnBefore, keepAliveInterval } = options;
  return { ...options, warnBefore: fixed(warnBefore), keepAliveInterval: fixed(keepAliveInterval) };
}

function bind(given: InjectIdleTimeoutOptions): InjectedIdleTimeout {
  const zone = inject(NgZone);
  const inZone = (callback?: () => void) => callback && (() => zone.run(callback));
  const options = {
    ...given,
    scheduler: injectSchedulerFor(given, 'outside'),
    onExpire: inZone(given.onExpire),
    onExpireOnce: inZone(given.onExpireOnce),
    onRenew: inZone(given.onRenew),
  };
  const changes = createNotifier();
  const errorHandler = inject(ErrorHandler, { optional: true });
  const handleError = (error: unknown) => errorHandler?.handleError(error);
  const controller = new IdleController(changes.notify, errorHandler ? handleError : undefined);
  const fixed = withoutLiveSettings(options);
  const input = computed((): IdleInput => ({
    ...controller.readInput(withLiveValues(fixed, LIVE_DATA)),
    options: withLiveValues(options, LIVE_SETTINGS) as IdleOptions,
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
  const command = (give: () => void) => () =>
    untracked(() => {
      catchUp();
      zone.runOutsideAngular(give);
    });
  return {
    status: computed(() => result().status),
    timeLeft: computed(() => result().timeLeft),
    text: computed(() => result().text),
    stay: command(controller.stay),
    expire: command(controller.expire),
  };
}
