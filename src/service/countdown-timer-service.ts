import type { SchedulerLike } from 'rxjs';
import { CountdownTimer, engines } from '../countdown-timer.js';
import { schedulerFrom, type SchedulerOptions } from '../engine/clock.js';
import { check, checkBoolean, isObject } from '../util/check.js';
import { Internals } from '../util/internals.js';
import { connectApplet, type AppletFor } from './applet.js';
import { ServiceTimer } from './service-timer.js';

/** The options of `getNewCountdownTimer`. */
export interface TimerOptions<Legacy extends boolean = false> extends SchedulerOptions {
  /** Hands callbacks the timer's id in place of the timer, as the original's older form does. */
  readonly legacyCallbacks?: Legacy;
}

interface Registry {
  readonly scheduler: SchedulerLike;
  readonly timers: Map<number, CountdownTimer>;
  nextId: number;
}

const registries = /* @__PURE__ */ new Internals<Registry>();

let sharedService: CountdownTimerService | undefined;
const shared = (): CountdownTimerService => (sharedService ??= new CountdownTimerService());

/**
 * Makes timers, keeps them by id and forwards their events to an applet. The static methods use one
 * shared service. An instance has ids of its own, for tests and dependency injection.
 *
 * @example
 * const applet = { onFinishEvent: () => console.log('Done') };
 * CountdownTimerService.getNewCountdownTimer(applet).configure(1000, 5000).start();
 */
export class CountdownTimerService {
  /** @throws IllegalArgumentException for a bad `scheduler`. */
  constructor(options: SchedulerOptions = {}) {
    registries.attach(this, { scheduler: schedulerFrom(options), timers: new Map(), nextId: 0 });
  }

  /** Calls `getNewCountdownTimer` on the shared service. */
  static getNewCountdownTimer<Own extends object, Legacy extends boolean = false>(
    applet?: Own & AppletFor<Legacy>,
    options?: TimerOptions<Legacy>,
  ): CountdownTimer {
    return shared().getNewCountdownTimer(applet, options);
  }

  /** Calls `getCountdownTimerForId` on the shared service. */
  static getCountdownTimerForId(id: number): CountdownTimer | undefined {
    return shared().getCountdownTimerForId(id);
  }

  /** Calls `getTimerIds` on the shared service. */
  static getTimerIds(): Set<number> {
    return shared().getTimerIds();
  }

  /** Calls `removeCountdownTimer` on the shared service. */
  static removeCountdownTimer(timer: CountdownTimer): boolean {
    return shared().removeCountdownTimer(timer);
  }

  /** Calls `removeCountdownTimerWithId` on the shared service. */
  static removeCountdownTimerWithId(id: number): boolean {
    return shared().removeCountdownTimerWithId(id);
  }

  /**
   * A new timer, which the service keeps until it is removed or disposed. Ids are never reused.
   *
   * @throws IllegalArgumentException for a bad applet or option.
   */
  getNewCountdownTimer<Own extends object, Legacy extends boolean = false>(
    applet?: Own & AppletFor<Legacy>,
    options: TimerOptions<Legacy> = {},
  ): CountdownTimer {
    check(
      applet === undefined || isObject(applet),
      'applet',
      applet,
      'an object with onTickEvent and onFinishEvent methods, or nothing',
    );
    const registry = registries.of(this);
    const scheduler = schedulerFrom(options, registry.scheduler);
    const { legacyCallbacks = false } = options;
    checkBoolean('legacyCallbacks', legacyCallbacks);

    const timer = new ServiceTimer(registry.nextId++, registry.timers, scheduler);
    if (applet) connectApplet(timer, applet, legacyCallbacks);
    return timer;
  }

  /** The timer with this id, unless it has been removed or disposed. */
  getCountdownTimerForId(id: number): CountdownTimer | undefined {
    return registries.of(this).timers.get(id);
  }

  /** A copy, so it is safe to remove timers while looping over it. */
  getTimerIds(): Set<number> {
    return new Set(registries.of(this).timers.keys());
  }

  /**
   * Forgets a timer; whoever holds it can still use it. Returns false for a timer that is not this
   * service's, or one that is running with nothing pending.
   */
  removeCountdownTimer(timer: CountdownTimer): boolean {
    const listed = timer instanceof CountdownTimer && registries.of(this).timers.get(timer.getId());
    // Engines are compared, since the timer may have come through a Proxy.
    if (!listed || engines.of(listed) !== engines.of(timer)) return false;
    return this.removeCountdownTimerWithId(timer.getId());
  }

  /** As `removeCountdownTimer`, by id. */
  removeCountdownTimerWithId(id: number): boolean {
    const { timers } = registries.of(this);
    const timer = timers.get(id);
    if (timer?.isRunning() && !timer.getState().pending) return false;
    return timers.delete(id);
  }

  /** Disposes every timer that the service holds. */
  dispose(): void {
    for (const timer of [...registries.of(this).timers.values()]) timer.dispose();
  }
}
