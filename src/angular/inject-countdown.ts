import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  isSignal,
  runInInjectionContext,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { asyncScheduler } from 'rxjs';
import { checkBoolean, checkNumber, checkOptions } from '../check.js';
import type { CountdownTimer } from '../countdown-timer.js';
import { formatTime } from '../format/format-time.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { FollowingTimer } from './following-timer.js';
import { injectZoneAdapter } from './zone-scheduler.js';

export interface InjectCountdownOptions {
  /**
   * Milliseconds, or a signal of them. A new value begins a fresh run if the timer was running or
   * `autoStart` is set. Zero or less finishes as soon as it starts; `Infinity` is a stopwatch.
   */
  readonly duration: number | Signal<number>;
  /** 1000 by default. */
  readonly tickInterval?: number | undefined;
  readonly autoStart?: boolean | undefined;
  /** For a call outside an injection context. */
  readonly injector?: Injector | undefined;
}

export interface Countdown {
  readonly timer: CountdownTimer;
  readonly state: Signal<CountdownState>;
  readonly status: Signal<CountdownState['status']>;
  readonly timeLeft: Signal<number>;
  readonly progress: Signal<number>;
  /** `formatTime(timeLeft)`; for a stopwatch, the elapsed time rounded down. */
  readonly text: Signal<string>;
}

/**
 * A timer with read-only signals, disposed with the component or service that made it.
 *
 * @example
 * readonly countdown = injectCountdown({ duration: 60_000, autoStart: true });
 * // In the template: {{ countdown.text() }}
 */
export function injectCountdown(options: InjectCountdownOptions): Countdown {
  checkOptions(options);
  if (!options.injector) assertInInjectionContext(injectCountdown);
  const injector = options.injector ?? inject(Injector);
  const timer = runInInjectionContext(injector, () => injectTimer(options));

  const state = signal(timer.getState());
  // Untracked, so that a command works wherever it is given, as it does on any other timer.
  timer.state$.subscribe((next) => untracked(() => state.set(next)));
  return {
    timer,
    state: state.asReadonly(),
    status: computed(() => state().status),
    timeLeft: computed(() => state().timeLeft),
    progress: computed(() => state().progress),
    text: computed(() => textOf(state())),
  };
}

function injectTimer(options: InjectCountdownOptions): CountdownTimer {
  const { tickInterval = 1000, autoStart = false, duration: given } = options;
  checkNumber('tickInterval', tickInterval, 1);
  checkBoolean('autoStart', autoStart);
  const duration = isSignal(given) ? given : () => given;

  const scheduler = injectZoneAdapter()(asyncScheduler);
  const timer = new FollowingTimer(scheduler, { duration, tickInterval, autoStart });
  inject(DestroyRef).onDestroy(() => timer.dispose());
  const following = effect(() => {
    const value = duration();
    untracked(() => timer.follow(value));
  });
  timer.finish$.subscribe({ complete: () => following.destroy() });
  return timer;
}

function textOf({ timeLeft, elapsed }: CountdownState): string {
  return timeLeft === Infinity ? formatTime(elapsed, { round: 'down' }) : formatTime(timeLeft);
}
