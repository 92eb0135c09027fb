import type { Observable } from 'rxjs';
import { check, checkNumber, isBetween } from './check.js';
import { schedulerFrom, wallTime, type SchedulerOptions } from './engine/clock.js';
import { Engine } from './engine/engine.js';
import { EVENT_LEVEL, STATE_LEVEL } from './engine/listeners.js';
import { selectCrossing, selectFinish, selectState, selectTick } from './engine/selectors.js';
import { IllegalStateException } from './errors.js';
import type { Halt } from './machine/command.js';
import { toCountdownState, type CountdownState } from './machine/countdown-state.js';
import { isActive, LONGEST_DURATION } from './machine/state.js';
import { nextEventTime } from './machine/timeline.js';
import { fromSnapshot, toSnapshot, type CountdownSnapshot } from './snapshot.js';
import { StopBehavior } from './stop-behavior.js';

/**
 * A countdown that can be paused, resumed and run again. All times are milliseconds. Commands
 * return the timer, have taken effect when they return, and change nothing when they throw.
 *
 * @example
 * const timer = new CountdownTimer().configure(1000, 3000).start();
 * timer.tick$.subscribe(console.log); // 2000, 1000
 * timer.finish$.subscribe(() => console.log('Done'));
 */
export class CountdownTimer {
  static readonly StopBehavior = StopBehavior;

  /** The scheduled time left at each tick. Hot; there is no tick at the start or at zero. */
  readonly tick$: Observable<number>;
  /** Emits once for each run that reaches its end. Hot; completes only on `dispose()`. */
  readonly finish$: Observable<void>;
  /** The latest state at once, then the state at each change and tick. */
  readonly state$: Observable<CountdownState>;
  readonly #engine: Engine;

  constructor(options: SchedulerOptions = {}) {
    this.#engine = new Engine(schedulerFrom(options));
    this.tick$ = this.#engine.observe(EVENT_LEVEL, selectTick);
    this.finish$ = this.#engine.observe(EVENT_LEVEL, selectFinish);
    this.state$ = this.#engine.observe(STATE_LEVEL, selectState);
  }

  /**
   * Sets the interval and the duration, and leaves the timer idle. A duration of `Infinity` makes a
   * stopwatch. A timer that is running or paused must be reset first.
   */
  configure(tickIntervalMillis: number, timerDurationMillis: number): this {
    checkNumber('tickIntervalMillis', tickIntervalMillis, 1);
    check(
      timerDurationMillis === Infinity ||
        isBetween(timerDurationMillis, tickIntervalMillis, LONGEST_DURATION),
      'timerDurationMillis',
      timerDurationMillis,
      `the interval first, then a number from tickIntervalMillis (${tickIntervalMillis}) to ${LONGEST_DURATION}, or Infinity`,
    );
    const engine = this.#usable('configure');
    const { state } = engine;
    if (isActive(state) && state.pending !== 'reset') refuse('configure', state.status, 'reset()');
    engine.send({
      type: 'configure',
      tickInterval: tickIntervalMillis,
      duration: timerDurationMillis,
    });
    return this;
  }

  /** Runs the full duration, or resumes a paused run exactly where it stopped. */
  start(): this {
    return this.#begin('start');
  }

  /** Begins a fresh run now, whatever the timer was doing. */
  restart(): this {
    return this.#begin('restart');
  }

  /** Pauses a running timer: by default when the current interval ends. */
  stop(behavior?: StopBehavior): this {
    return this.#halt('stop', behavior);
  }

  /** Goes back to idle with the latest configuration. A running timer stops first, by `behavior`. */
  reset(behavior?: StopBehavior): this {
    return this.#halt('reset', behavior);
  }

  /** Lengthens this run, or shortens it if `ms` is negative. Ticks keep their rhythm. */
  addTime(ms: number): this {
    checkNumber('ms', ms);
    this.#usable('addTime').send({ type: 'addTime', ms });
    return this;
  }

  /** Emits each time the time left falls from above `ms` to `ms` or below, between ticks too. */
  whenTimeLeft(ms: number): Observable<void> {
    checkNumber('ms', ms, 0);
    return this.#engine.observe(ms, selectCrossing);
  }

  /** The timer's state as plain data, for `restore`. */
  snapshot(): CountdownSnapshot {
    return toSnapshot(this.#engine.read(), wallTime(this.#engine.scheduler));
  }

  /**
   * Replaces the timer's state. A running timer goes on as if it had never been away; if its end has
   * passed, the finish follows on the scheduler, so there is time to subscribe.
   */
  restore(snapshot: unknown): this {
    const [run, savedAt] = fromSnapshot(snapshot);
    const engine = this.#usable('restore');
    engine.run({ type: 'restore', run, away: wallTime(engine.scheduler) - savedAt });
    return this;
  }

  /** Cancels the wait and completes all streams, with no finish. */
  dispose(): this {
    this.#engine.dispose();
    return this;
  }

  /** True while a stop or reset is pending, too. */
  isRunning(): boolean {
    return this.#engine.state.status === 'running';
  }

  isPaused(): boolean {
    return this.#engine.state.status === 'paused';
  }

  /** The id from the timer's service; -1 for a timer made outside one. */
  getId(): number {
    return -1;
  }

  /** As configured; 0 before that. */
  getTickInterval(): number {
    return this.#engine.state.tickInterval;
  }

  /** As configured; 0 before that. */
  getTimerDuration(): number {
    return this.#engine.state.configuredDuration;
  }

  /** Until the next tick or the finish, read from the clock; 0 unless running. */
  getTimeLeftUntilNextEvent(): number {
    const state = this.#engine.read();
    return this.isRunning() ? Math.max(0, nextEventTime(state) - state.elapsed) : 0;
  }

  /** Read from the clock; 0 unless running. `getState().timeLeft` also serves a paused timer. */
  getTimeLeftUntilFinish(): number {
    return this.isRunning() ? this.getState().timeLeft : 0;
  }

  /** The state now, read from the clock. */
  getState(): CountdownState {
    const state = this.#engine.read();
    return toCountdownState(state, state.elapsed);
  }

  #begin(type: 'start' | 'restart'): this {
    const engine = this.#usable(type);
    if (!engine.state.tickInterval) refuse(type, 'not configured', 'configure(interval, duration)');
    engine.send({ type });
    return this;
  }

  #halt(type: Halt['type'], behavior: unknown = StopBehavior.STOP_AFTER_INTERVAL): this {
    const deferred = behavior === StopBehavior.STOP_AFTER_INTERVAL;
    check(
      deferred || behavior === StopBehavior.STOP_IMMEDIATELY,
      'behavior',
      behavior,
      'StopBehavior.STOP_IMMEDIATELY or StopBehavior.STOP_AFTER_INTERVAL',
    );
    this.#engine.send({ type, deferred });
    return this;
  }

  #usable(command: string): Engine {
    if (this.#engine.disposed) refuse(command, 'disposed', 'new CountdownTimer()');
    return this.#engine;
  }
}

function refuse(command: string, condition: string, remedy: string): never {
  throw new IllegalStateException(
    `Cannot ${command}: the timer is ${condition}. Call ${remedy} first.`,
  );
}
