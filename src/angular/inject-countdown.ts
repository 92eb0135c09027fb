import { computed, type Signal } from '@angular/core';
import { CountdownController } from '../adapters/countdown-controller.js';
import { checkAdapterOptions, type AdapterOptions } from '../adapters/options.js';
import type { CountdownParts, Result } from '../adapters/result.js';
import type { CountdownTimer } from '../countdown-timer.js';
import type { Deadline } from '../input/deadline.js';
import type { CountdownState } from '../machine/countdown-state.js';
import type { RunId } from '../machine/origin.js';
import { injectController } from './inject-controller.js';
import { inContext, type InjectorOptions } from './in-context.js';
import type { Live } from './live.js';

interface CommonOptions extends AdapterOptions, InjectorOptions {
  /** Names the run. A new one is a new value, and one that is `null` or `undefined` an unknown one. */
  readonly runId?: Live<RunId>;
}

export interface InjectCountdownOptions extends CommonOptions {
  /**
   * Milliseconds. A new value begins a fresh run if the timer was running or `autoStart` is set.
   * Zero or less finishes as soon as it starts; `Infinity` is a stopwatch.
   */
  readonly duration: Live<number | ''>;
  readonly until?: undefined;
  readonly since?: undefined;
}

export interface InjectDeadlineOptions extends CommonOptions {
  /** A deadline. A new object for the same instant is no change. */
  readonly until: Live<Deadline>;
  readonly duration?: undefined;
  readonly since?: undefined;
}

export interface InjectStopwatchOptions extends CommonOptions {
  /** The instant to count up from. */
  readonly since: Live<Deadline>;
  readonly duration?: undefined;
  readonly until?: undefined;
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

export interface CountdownWithParts extends Countdown {
  /** Rounded as `text` is, and zeros while the value is not known. */
  readonly parts: Signal<CountdownParts>;
  /** False while `text` is empty: with no value, or a bad one. */
  readonly isKnown: Signal<boolean>;
}

/**
 * A timer with read-only signals, disposed with the component or service that made it.
 *
 * @example
 * readonly countdown = injectCountdown({ until: () => this.lot().endsAt });
 * // In the template: {{ countdown.text() }}
 */
export function injectCountdown(
  options: InjectCountdownOptions | InjectDeadlineOptions | InjectStopwatchOptions,
): CountdownWithParts {
  checkAdapterOptions(options);
  const [result, { timer }] = inContext(injectCountdown, options, () =>
    injectController(options, (binding) => new CountdownController(binding)),
  );
  return countdownOf(timer, result);
}

export function countdownOf(timer: CountdownTimer, result: Signal<Result>): CountdownWithParts {
  return {
    timer,
    state: computed(() => result().state),
    status: computed(() => result().status),
    timeLeft: computed(() => result().timeLeft),
    progress: computed(() => result().progress),
    text: computed(() => result().text),
    parts: computed(() => result().parts),
    isKnown: computed(() => result().isKnown),
  };
}
