import {
  assertInInjectionContext,
  computed,
  inject,
  Injector,
  runInInjectionContext,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { checkAdapterOptions, textOf, type AdapterOptions } from '../adapters/options.js';
import type { CountdownTimer } from '../countdown-timer.js';
import type { Deadline } from '../input/deadline.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { injectSignalTimer } from './signal-timer.js';

/** A value or a signal of one. While it is `null` or `undefined`, the timer is idle. */
type Live<T> = T | null | undefined | Signal<T | null | undefined>;

interface CommonOptions extends AdapterOptions {
  /** For a call outside an injection context. */
  readonly injector?: Injector | undefined;
}

export interface InjectCountdownOptions extends CommonOptions {
  /**
   * Milliseconds. A new value begins a fresh run if the timer was running or `autoStart` is set.
   * Zero or less finishes as soon as it starts; `Infinity` is a stopwatch.
   */
  readonly duration: Live<number>;
  readonly until?: undefined;
}

export interface InjectDeadlineOptions extends CommonOptions {
  /** A deadline. A new object for the same instant is no change. */
  readonly until: Live<Deadline>;
  readonly duration?: undefined;
}

export interface Countdown {
  readonly timer: CountdownTimer;
  readonly state: Signal<CountdownState>;
  readonly status: Signal<CountdownState['status']>;
  readonly timeLeft: Signal<number>;
  readonly progress: Signal<number>;
  /** The time left, or a stopwatch's elapsed time rounded down. Empty while unknown. */
  readonly text: Signal<string>;
}

/**
 * A timer with read-only signals, disposed with the component or service that made it.
 *
 * @example
 * readonly countdown = injectCountdown({ until: '2026-12-31T23:59:00Z' });
 * // In the template: {{ countdown.text() }}
 */
export function injectCountdown(
  options: InjectCountdownOptions | InjectDeadlineOptions,
): Countdown {
  checkAdapterOptions(options);
  if (!options.injector) assertInInjectionContext(injectCountdown);
  const injector = options.injector ?? inject(Injector);
  const timer = runInInjectionContext(injector, () => injectSignalTimer(options));

  const state = signal(timer.getState());
  // Untracked, so that a command works wherever it is given, as it does on any other timer.
  const show = (next: CountdownState) => untracked(() => state.set(next));
  timer.state$.subscribe({ next: show, complete: () => show(timer.getState()) });
  const { pattern } = options;
  return {
    timer,
    state: state.asReadonly(),
    status: computed(() => state().status),
    timeLeft: computed(() => state().timeLeft),
    progress: computed(() => state().progress),
    text: computed(() => textOf(state(), pattern)),
  };
}
