import type { Observable } from 'rxjs';
import { schedulerFrom, wallTime, type SchedulerOptions } from './engine/clock.js';
import { Engine } from './engine/engine.js';
import { readReport, type CountdownReport } from './input/report.js';
import { readSettings, type CountdownSettings } from './input/settings.js';
import { fromSnapshot, savedRunOf, toSnapshot, type CountdownSnapshot } from './input/snapshot.js';
import { checkNoRunUnderWay, checkConfigured, checkNotDisposed } from './input/state-checks.js';
import { warnOfReport, warnOfUnits } from './input/units.js';
import type { UserCommand } from './machine/command.js';
import { toCountdownState, type CountdownState } from './machine/countdown-state.js';
import { LONGEST_DURATION, NO_SETTINGS } from './machine/settings.js';
import type { State } from './machine/state.js';
import { sync } from './machine/sync.js';
import { timeUntilNextEvent } from './machine/timeline.js';
import { isDeferred, StopBehavior } from './stop-behavior.js';
import { check, checkNumber, checkOptions, isBetween } from './util/check.js';
import { Internals } from './util/internals.js';

/** The engine of each timer. It is for this library's own modules, and no entry exports it. */
export const engines = /* @__PURE__ */ new Internals<Engine>();

/**
 * A countdown that can be paused, resumed and run again. All times are milliseconds. Commands
 * return the timer, have taken effect when they return, and change nothing when they throw.
 *
 * @example
 * const timer = new CountdownTimer().set({ duration: 3000 }).start();
 * timer.tick$.subscribe(console.log); // 2000, 1000
 * timer.finish$.subscribe(() => console.log('Done'));
 */
export class CountdownTimer {
  static readonly StopBehavior = StopBehavior;

  /** The scheduled time left at each tick. Hot; there is no tick at the start or at zero. */
  readonly tick$: Observable<number>;
  /** Emits each time a run reaches its end. Hot; completes only on `dispose()`. */
  readonly finish$: Observable<void>;
  /** The latest state at once, then the state at each change and tick. */
  readonly state$: Observable<CountdownState>;

  /** @throws IllegalArgumentException for a bad `scheduler`. */
  constructor(options: SchedulerOptions = {}) {
    const engine = engines.attach(this, new Engine(schedulerFrom(options)));
    this.tick$ = engine.tick$;
    this.finish$ = engine.finish$;
    this.state$ = engine.state$;
  }

  /**
   * Drops any run, and leaves the timer idle with a duration, a deadline or an instant to count up
   * from. The duration may be zero or less, or `Infinity` for a stopwatch, and the deadline may be past.
   *
   * @throws IllegalArgumentException for a bad setting.
   * @throws IllegalStateException if the timer is disposed.
   * @example
   * timer.set({ until: '2026-12-31T23:59:00Z' }).start();
   */
  set(settings: CountdownSettings): this {
    checkOptions(settings);
    const date = wallTime(engineToUse(this).clock);
    const checked = readSettings(settings, date);
    warnOfUnits(checked, date);
    return send(this, { type: 'set', settings: checked });
  }

  /**
   * The original's strict way to set a timer, for fixed numbers. It refuses a duration below the
   * interval, and a timer that is running or paused. `Infinity` makes a stopwatch.
   *
   * @throws IllegalArgumentException for an interval below 1, or a duration below the interval.
   * @throws IllegalStateException if the timer is running, paused or disposed.
   */
  configure(tickIntervalMillis: number, timerDurationMillis: number): this {
    const tickInterval = checkNumber('tickIntervalMillis', tickIntervalMillis, 1);
    const duration = timerDurationMillis;
    check(
      duration === Infinity || isBetween(duration, tickInterval, LONGEST_DURATION),
      'timerDurationMillis',
      duration,
      `the interval first, then a number from tickIntervalMillis (${tickInterval}) to ${LONGEST_DURATION}, or Infinity. For a shorter duration or a deadline, call set()`,
    );
    const settings = { ...NO_SETTINGS, tickInterval, duration };
    return send(this, { type: 'configure', settings }, checkNoRunUnderWay);
  }

  /**
   * Runs the full duration, or resumes a paused run exactly where it stopped.
   *
   * @throws IllegalStateException if the timer has no settings, or is disposed.
   */
  start(): this {
    return send(this, { type: 'start' }, checkConfigured);
  }

  /**
   * Begins a fresh run now, whatever the timer was doing.
   *
   * @throws IllegalStateException if the timer has no settings, or is disposed.
   */
  restart(): this {
    return send(this, { type: 'restart' }, checkConfigured);
  }

  /** Pauses a running timer now. */
  pause(): this {
    return this.stop(StopBehavior.STOP_IMMEDIATELY);
  }

  /** Goes back to idle now, with no finish. */
  cancel(): this {
    return this.reset(StopBehavior.STOP_IMMEDIATELY);
  }

  /**
   * Pauses a running timer when the current interval ends. In the last interval that is the end of the
   * run, so the timer still finishes. To pause now, call {@link pause}.
   *
   * @throws IllegalArgumentException for a bad `behavior`.
   */
  stop(behavior?: StopBehavior): this {
    engineToUse(this).send({ type: 'stop', deferred: isDeferred(behavior) });
    return this;
  }

  /**
   * Goes back to idle with the latest settings. A running timer first waits for the current interval to
   * end, so in the last interval it still finishes. To go back now, with no finish, call {@link cancel}.
   *
   * @throws IllegalArgumentException for a bad `behavior`.
   */
  reset(behavior?: StopBehavior): this {
    engineToUse(this).send({ type: 'reset', deferred: isDeferred(behavior) });
    return this;
  }

  /**
   * Lengthens this run, or shortens it if `ms` is negative.
   *
   * @throws IllegalArgumentException if `ms` is not a finite number.
   * @throws IllegalStateException if the timer is disposed.
   */
  addTime(ms: number): this {
    return send(this, { type: 'addTime', ms: checkNumber('ms', ms) });
  }

  /**
   * Moves to a running time and keeps the duration. A timer that is not running is paused there.
   *
   * @throws IllegalArgumentException if `elapsed` is negative or not finite.
   * @throws IllegalStateException if the timer has no settings, or is disposed.
   */
  seek(elapsed: number): this {
    checkNumber('elapsed', elapsed, 0);
    return send(this, { type: 'seek', elapsed }, checkConfigured);
  }

  /**
   * Makes the timer agree with a report from its owner, such as a server. It corrects the current run
   * and does not begin a new one, so call it with every message.
   *
   * @throws IllegalArgumentException for a time that is not a finite number, or a bad `paused`.
   * @throws IllegalStateException if the timer is disposed.
   * @example
   * exam$.subscribe(({ timeLeft, paused, now }) => timer.sync({ timeLeft, paused, asOf: now }));
   */
  sync(report: CountdownReport): this {
    const engine = engineToUse(this);
    const date = wallTime(engine.clock);
    const checked = readReport(report, date);
    warnOfReport(report, date, engine);
    return send(this, { type: 'sync', step: (state) => sync(state, checked) });
  }

  /**
   * Emits each time the time left falls from above `ms` to `ms` or below, between ticks too.
   *
   * @throws IllegalArgumentException if `ms` is negative or not finite.
   */
  whenTimeLeft(ms: number): Observable<void> {
    return engines.of(this).whenTimeLeft(checkNumber('ms', ms, 0));
  }

  /** The timer's state as plain data, for `restore`. Once disposed, the run as it stood. */
  snapshot(): CountdownSnapshot {
    const engine = engineToUse(this);
    return toSnapshot(savedRunOf(engine.stateAtDisposal ?? engine.read()));
  }

  /**
   * Replaces the timer's state. A running timer goes on as if it had never been away; if its end has
   * passed, the finish follows on the scheduler, so there is time to subscribe.
   *
   * @throws IllegalArgumentException for a snapshot that is damaged, or from a newer release.
   * @throws IllegalStateException if the timer is disposed.
   */
  restore(snapshot: unknown): this {
    return send(this, { type: 'restore', ...fromSnapshot(snapshot) });
  }

  /** Cancels the wait and completes all streams. It emits nothing. */
  dispose(): this {
    engines.of(this).dispose();
    return this;
  }

  /** True while a stop or reset is pending, too. */
  isRunning(): boolean {
    return engineToUse(this).state.status === 'running';
  }

  isPaused(): boolean {
    return engineToUse(this).state.status === 'paused';
  }

  /** The id from the timer's service; -1 for a timer made outside one. */
  getId(): number {
    return -1;
  }

  /** As set; 0 before that. */
  getTickInterval(): number {
    return engineToUse(this).state.settings.tickInterval;
  }

  /** As set, or as last measured to the deadline; 0 before that. */
  getTimerDuration(): number {
    return engineToUse(this).state.settings.duration;
  }

  /** Until the next tick or the finish, read from the clock; 0 unless running. */
  getTimeLeftUntilNextEvent(): number {
    return this.isRunning() ? Math.max(0, timeUntilNextEvent(engineToUse(this).read())) : 0;
  }

  /** Read from the clock; 0 unless running. `getState().timeLeft` also serves a paused timer. */
  getTimeLeftUntilFinish(): number {
    return this.isRunning() ? this.getState().timeLeft : 0;
  }

  /** The state now, read from the clock. */
  getState(): CountdownState {
    return toCountdownState(engineToUse(this).read());
  }

  /** One line, such as `CountdownTimer 3: running, 2500 ms left`. */
  toString(): string {
    const { status, timeLeft } = this.getState();
    return `CountdownTimer ${this.getId()}: ${status}, ${Math.ceil(timeLeft)} ms left`;
  }
}

/** The timer's engine, once a hook has applied any options that it had put off. */
export function engineToUse(timer: CountdownTimer): Engine {
  const engine = engines.of(timer);
  engine.beforeUse?.();
  return engine;
}

/** Sends a command that a disposed timer refuses, as does one that fails `checkState`. */
function send<Timer extends CountdownTimer>(
  timer: Timer,
  command: UserCommand,
  checkState?: (command: string, state: State) => void,
): Timer {
  const engine = engineToUse(timer);
  checkNotDisposed(command.type, engine);
  engine.send(command, (state) => checkState?.(command.type, state));
  return timer;
}
