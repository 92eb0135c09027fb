import { computed, type Signal } from '@angular/core';
import { CountdownController } from '../controllers/countdown-controller.js';
import { checkHookOptions, type HookOptions } from '../controllers/options.js';
import type { CountdownParts, PaddedParts, Result } from '../controllers/result.js';
import type { CountdownTimer } from '../countdown-timer.js';
import type { Deadline } from '../input/deadline.js';
import type { CountdownState } from '../machine/countdown-state.js';
import type { RunId } from '../machine/state.js';
import { injectController } from './inject-controller.js';
import { inContext, type InjectorOptions, type Live } from './injection.js';

interface CommonOptions extends HookOptions, InjectorOptions {
  /** Names the run. A new one begins a fresh run. While it is missing, the timer is unknown. */
  readonly runId?: Live<RunId>;
  /** While it is `true`, the timer is paused. When it becomes `false`, the timer runs. */
  readonly paused?: Live<boolean>;
}

/** The options of `injectCountdown` for a duration. */
export interface InjectCountdownOptions extends CommonOptions {
  /**
   * Milliseconds. A new value begins a fresh run if the timer was running or `autoStart` is set.
   * Zero or less finishes as soon as it starts; `Infinity` is a stopwatch.
   */
  readonly duration: Live<number | ''>;
  readonly until?: undefined;
  readonly since?: undefined;
}

/** The options of `injectCountdown` for a deadline. */
export interface InjectDeadlineOptions extends CommonOptions {
  /** A deadline. A new object for the same instant is no change. */
  readonly until: Live<Deadline>;
  readonly duration?: undefined;
  readonly since?: undefined;
}

/** The options of `injectCountdown` for counting up from an instant. */
export interface InjectStopwatchOptions extends CommonOptions {
  /** The instant to count up from. */
  readonly since: Live<Deadline>;
  readonly duration?: undefined;
  readonly until?: undefined;
}

/** The options of `injectCountdown` for a timer that a server owns. */
export interface InjectTimeLeftOptions extends CommonOptions {
  /** What the server says is left. Each new one corrects the run, as `timer.sync` does. */
  readonly timeLeft: Live<number | ''>;
  /** When the server said so, on any one clock. With it, an old report is recognised. */
  readonly asOf?: Live<number>;
  /** When this device received the report, by `Date.now()`. With it, cached data is aged. */
  readonly receivedAt?: Live<number>;
  /** The whole length, for `progress`. */
  readonly duration?: Live<number | ''>;
  readonly until?: undefined;
  readonly since?: undefined;
}

/** A timer, and its state as signals. */
export interface Countdown {
  readonly timer: CountdownTimer;
  readonly state: Signal<CountdownState>;
  readonly status: Signal<CountdownState['status']>;
  readonly timeLeft: Signal<number>;
  readonly progress: Signal<number>;
  /** The time left, or a stopwatch's elapsed time rounded down. Empty while unknown. */
  readonly text: Signal<string>;
}

/** A `Countdown` with `parts` and `isKnown`. */
export interface CountdownWithParts extends Countdown {
  /** Rounded as `text` is, and zeros while the value is not known. */
  readonly parts: Signal<CountdownParts>;
  /** False while `text` is empty: with no value, or a bad one. */
  readonly isKnown: Signal<boolean>;
}

/** What `injectCountdown` returns. */
export interface CountdownWithPadded extends CountdownWithParts {
  /** `parts` as text of at least two digits, with no sign. */
  readonly padded: Signal<PaddedParts>;
}

/**
 * A timer with read-only signals, disposed with the component or service that made it.
 *
 * @throws IllegalArgumentException for a bad option, or for bad data if there is no `onError`.
 * @example
 * readonly countdown = injectCountdown({ until: () => this.lot().endsAt });
 * // In the template: {{ countdown.text() }}
 */
export function injectCountdown(
  options:
    InjectCountdownOptions | InjectDeadlineOptions | InjectStopwatchOptions | InjectTimeLeftOptions,
): CountdownWithPadded {
  checkHookOptions(options);
  const { controller, result } = inContext(injectCountdown, options, () =>
    injectController(options, CountdownController),
  );
  return countdownOf(controller.timer, result);
}

/** Splits a controller's result into one signal for each member. */
export function countdownOf(timer: CountdownTimer, result: Signal<Result>): CountdownWithPadded {
  return {
    timer,
    state: computed(() => result().state),
    status: computed(() => result().status),
    timeLeft: computed(() => result().timeLeft),
    progress: computed(() => result().progress),
    text: computed(() => result().text),
    parts: computed(() => result().parts),
    padded: computed(() => result().padded),
    isKnown: computed(() => result().isKnown),
  };
}
