import { DestroyRef, inject, type Provider } from '@angular/core';
import type { SchedulerLike } from 'rxjs';
import type { CountdownTimer } from '../countdown-timer.js';
import { schedulerFrom, type SchedulerOptions } from '../engine/clock.js';
import type { AppletFor } from '../service/applet.js';
import { CountdownTimerService, type TimerOptions } from '../service/countdown-timer-service.js';
import { injectZoneAdapter } from './zone-scheduler.js';

/**
 * Makes `inject(CountdownTimerService)` work in an application, route or component. The service's
 * timers never hold back stability, and are disposed with the injector.
 *
 * @example
 * bootstrapApplication(App, { providers: [provideCountdownTimerService()] });
 */
export function provideCountdownTimerService(options: SchedulerOptions = {}): Provider[] {
  const scheduler = schedulerFrom(options);
  return [{ provide: CountdownTimerService, useFactory: () => new InjectedService(scheduler) }];
}

/** Adapts each timer's scheduler, so that one passed for a single timer is adapted too. */
class InjectedService extends CountdownTimerService {
  readonly #adapt = injectZoneAdapter();
  readonly #scheduler: SchedulerLike;

  constructor(scheduler: SchedulerLike) {
    super();
    this.#scheduler = scheduler;
    inject(DestroyRef).onDestroy(() => this.dispose());
  }

  override getNewCountdownTimer<Own extends object, Legacy extends boolean = false>(
    applet?: Own & AppletFor<Legacy>,
    options: TimerOptions<Legacy> = {},
  ): CountdownTimer {
    const scheduler = this.#adapt(schedulerFrom(options, this.#scheduler));
    return super.getNewCountdownTimer(applet, { ...options, scheduler });
  }
}
