import {
  assertInInjectionContext,
  inject,
  InjectionToken,
  NgZone,
  type Provider,
} from '@angular/core';
import { Subscription, type SchedulerLike } from 'rxjs';
import {
  schedulerFrom,
  timeOf,
  type Clock,
  type Runner,
  type SchedulerOptions,
  type ServerLink,
} from '../engine/clock.js';
import { resolutionFrom, type BatchSchedulerOptions } from '../schedulers/batch-scheduler.js';
import { createBatching } from '../schedulers/batching.js';
import { createLongList } from '../schedulers/long-list.js';
import { injectIsServer } from './injection.js';

/** The options of `provideCountdown`. */
export interface ProvideCountdownOptions extends SchedulerOptions, BatchSchedulerOptions {}

/** Where work runs. Only what is inside the zone causes change detection with zone.js. */
type Side = 'inside' | 'outside';
type Adapter = (scheduler: Clock, resolution?: number, side?: Side) => Clock;

const DEFAULTS = /* @__PURE__ */ new InjectionToken<ProvideCountdownOptions>('countdown defaults');
const ADAPTER = /* @__PURE__ */ new InjectionToken<Adapter>('countdown schedulers', {
  providedIn: 'root',
  factory: createAdapter,
});

/** The hooks and tags of one application are counted together. */
const LONG_LIST = /* @__PURE__ */ new InjectionToken('countdown list', {
  providedIn: 'root',
  factory: createLongList,
});

/**
 * Sets defaults for `injectCountdown` and `injectScheduler` below an injector. What it leaves out
 * comes from the injectors above. A function that returns the options is called in an injection
 * context, so a `fetchTime` that it creates can use `HttpClient`.
 *
 * @throws IllegalArgumentException for a bad option.
 * @example
 * bootstrapApplication(App, { providers: [provideCountdown({ resolution: 50 })] });
 */
export function provideCountdown(
  options: ProvideCountdownOptions | (() => ProvideCountdownOptions) = {},
): Provider[] {
  const given = typeof options === 'function' ? options : checked(options);
  const useFactory = (): ProvideCountdownOptions => {
    const above = inject(DEFAULTS, { skipSelf: true, optional: true });
    const own = typeof given === 'function' ? checked(given()) : given;
    const { scheduler = above?.scheduler, resolution = above?.resolution } = own;
    return { scheduler, resolution };
  };
  return [{ provide: DEFAULTS, useFactory }];
}

function checked(options: ProvideCountdownOptions): ProvideCountdownOptions {
  schedulerFrom(options);
  return { scheduler: options.scheduler, resolution: resolutionFrom(options) };
}

/**
 * The scheduler that keeps waits outside the zone and off the server.
 *
 * @throws Angular's NG0203 outside an injection context.
 * @example
 * readonly timeLeft$ = countdown(3000, { scheduler: injectScheduler() });
 */
export function injectScheduler(): SchedulerLike {
  assertInInjectionContext(injectScheduler);
  return injectSchedulerFor({});
}

/**
 * As `injectScheduler`, on the scheduler in `options` if there is one.
 *
 * @throws IllegalArgumentException if that is not a scheduler.
 */
export function injectSchedulerFor(options: SchedulerOptions, side?: Side): Clock {
  const defaults = inject(DEFAULTS, { optional: true });
  const scheduler = schedulerFrom(options, defaults?.scheduler);
  return injectSchedulerAdapter()(scheduler, defaults?.resolution, side);
}

/**
 * As `injectSchedulerFor`. If the app has chosen no scheduler or resolution, the ticks of a long list
 * share wake-ups.
 *
 * @throws IllegalArgumentException if the scheduler in `options` is not one.
 */
export function injectHookScheduler(options: SchedulerOptions, side?: Side): Clock {
  const defaults = inject(DEFAULTS, { optional: true });
  const scheduler = injectSchedulerFor(options, side);
  const hasChosen = options.scheduler ?? defaults?.scheduler ?? defaults?.resolution;
  return hasChosen ? scheduler : inject(LONG_LIST)(scheduler);
}

/** The function that fits any scheduler to this application. */
export function injectSchedulerAdapter(): Adapter {
  return inject(ADAPTER);
}

/**
 * Fits schedulers to one application. Waits run outside the zone, so they never hold back stability,
 * and the server never waits. Work that is due together enters the zone once, for one refresh.
 */
function createAdapter(): Adapter {
  const zone = inject(NgZone);
  const onServer = injectIsServer();
  const adapted = new WeakMap<Clock, Map<string, Clock>>();

  const outsideZoneLink = (server: ServerLink, run: Runner): ServerLink => ({
    read: () => server.read(),
    createTransition: server.createTransition,
    track(timer, state) {
      if (!onServer) zone.runOutsideAngular(() => server.track(timer, state, run));
    },
  });
  const outsideZone = (scheduler: Clock, run: Runner): Clock => ({
    ...timeOf(scheduler),
    server: scheduler.server && outsideZoneLink(scheduler.server, run),
    schedule: (work, delay) =>
      onServer ? Subscription.EMPTY : zone.runOutsideAngular(() => scheduler.schedule(work, delay)),
  });

  return (scheduler, resolution, side = 'inside') => {
    const variants = adapted.get(scheduler) ?? new Map<string, Clock>();
    const variant = `${side} ${resolution ?? 0}`;
    const run: Runner = (work) => (side === 'inside' ? zone.run(work) : work());
    const batching =
      variants.get(variant) ??
      createBatching({ clock: outsideZone(scheduler, run), resolution, run });
    adapted.set(scheduler, variants.set(variant, batching));
    return batching;
  };
}
