import { DestroyRef, inject, type Provider } from '@angular/core';
import type { SchedulerLike } from 'rxjs';
import type { CountdownTimer } from '../countdown-timer.js';
import { schedulerFrom, type SchedulerOptions } from '../engine/clock.js';
import type { AppletFor } from '../service/applet.js';
import { CountdownTimerService, type TimerOptions } from '../service/countdown-timer-service.js';
import { Internals } from '../util/internals.js';
import { injectSchedulerAdapter } from './inject-scheduler.js';

/**
 * Makes `inject(CountdownTimerService)` work in an application, route or component. The service's
 * timers never hold back stability, and are disposed with the injector.
 *
 * @throws IllegalArgumentException for a bad option.
 * @example
 * bootstrapApplication(App, { providers: [provideCountdownTimerService()] });
 */
export function provideCountdownTimerService(options: SchedulerOptions = {}): Provider[] {
  const scheduler = schedulerFrom(options);
  return [{ provide: CountdownTimerService, useFactory: () => new InjectedService(scheduler) }];
}

const schedulerChoices = new Internals<(options: SchedulerOptions) => SchedulerLike>();

/** Adapts each timer's scheduler, so that one passed for a single timer is adapted too. */
class InjectedService extends CountdownTimerService {
  constructor(scheduler: SchedulerLike) {
    super();
    const adapt = injectSchedulerAdapter();
    schedulerChoices.attach(this, (options) => adapt(schedulerFrom(options, scheduler)));
    inject(DestroyRef).onDestroy(() => this.dispose());
  }

  override getNewCountdownTimer<Own extends object, Legacy extends boolean = false>(
    applet?: Own & AppletFor<Legacy>,
    options: TimerOptions<Legacy> = {},
  ): CountdownTimer {
    const scheduler = schedulerChoices.of(this)(options);
    return super.getNewCountdownTimer(applet, { ...options, scheduler });
  }
}
