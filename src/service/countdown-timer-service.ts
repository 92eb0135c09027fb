import type { SchedulerLike } from 'rxjs';
import { check, checkBoolean, isObject } from '../check.js';
import { CountdownTimer } from '../countdown-timer.js';
import { schedulerFrom, type SchedulerOptions } from '../engine/clock.js';
import { connectApplet, type AppletFor } from './applet.js';
import { ServiceTimer } from './service-timer.js';

export interface TimerOptions<Legacy extends boolean = false> extends SchedulerOptions {
  /** Hands callbacks the timer's id in place of the timer, as the original's older form does. */
  readonly legacyCallbacks?: Legacy;
}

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
  readonly #scheduler: SchedulerLike;
  readonly #timers = new Map<number, CountdownTimer>();
  #nextId = 0;

  constructor(options: SchedulerOptions = {}) {
    this.#scheduler = schedulerFrom(options);
  }

  static getNewCountdownTimer<Own extends object, Legacy extends boolean = false>(
    applet?: Own & AppletFor<Legacy>,
    options?: TimerOptions<Legacy>,
  ): CountdownTimer {
    return shared().getNewCountdownTimer(applet, options);
  }

  static getCountdownTimerForId(id: number): CountdownTimer | undefined {
    return shared().getCountdownTimerForId(id);
  }

  static getTimerIds(): Set<number> {
    return shared().getTimerIds();
  }

  static removeCountdownTimer(timer: CountdownTimer): boolean {
    return shared().removeCountdownTimer(timer);
  }

  static removeCountdownTimerWithId(id: number): boolean {
    return shared().removeCountdownTimerWithId(id);
  }

  /** A new timer, which the service keeps until it is removed or disposed. Ids are never reused. */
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
    const scheduler = schedulerFrom(options, this.#scheduler);
    const { legacyCallbacks = false } = options;
    checkBoolean('legacyCallbacks', legacyCallbacks);

    const timer = new ServiceTimer(this.#nextId++, this.#timers, scheduler);
    if (applet) connectApplet(timer, applet, legacyCallbacks);
    return timer;
  }

  getCountdownTimerForId(id: number): CountdownTimer | undefined {
    return this.#timers.get(id);
  }

  /** A copy, so it is safe to remove timers while looping over it. */
  getTimerIds(): Set<number> {
    return new Set(this.#timers.keys());
  }

  /**
   * Forgets a timer; whoever holds it can still use it. Returns false for a timer that is not this
   * service's, or one that is running with nothing pending.
   */
  removeCountdownTimer(timer: CountdownTimer): boolean {
    return (
      timer instanceof CountdownTimer &&
      this.#timers.get(timer.getId()) === timer &&
      this.removeCountdownTimerWithId(timer.getId())
    );
  }

  /** As `removeCountdownTimer`, by id. */
  removeCountdownTimerWithId(id: number): boolean {
    const timer = this.#timers.get(id);
    if (timer?.isRunning() && !timer.getState().pending) return false;
    return this.#timers.delete(id);
  }

  /** Disposes every timer that the service holds. */
  dispose(): void {
    for (const timer of [...this.#timers.values()]) timer.dispose();
  }
}
