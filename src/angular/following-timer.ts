import { untracked } from '@angular/core';
import type { SchedulerLike } from 'rxjs';
import { check, isBetween } from '../check.js';
import { CountdownTimer } from '../countdown-timer.js';
import { LONGEST_DURATION, UNCONFIGURED } from '../machine/state.js';
import { toSnapshot } from '../snapshot.js';

interface Settings {
  readonly duration: () => number;
  readonly tickInterval: number;
  readonly autoStart: boolean;
}

/**
 * A timer whose duration follows a signal. An effect calls `follow`, but only after `ngOnInit` or
 * the code that set the signal, so the commands that begin a run look for a new value themselves.
 */
export class FollowingTimer extends CountdownTimer {
  readonly #settings: Settings;
  #followed: number | undefined;
  #announcedEmptyRun = false;

  constructor(scheduler: SchedulerLike, settings: Settings) {
    super({ scheduler });
    this.#settings = settings;
    this.state$.subscribe(({ status, duration }) => {
      this.#announcedEmptyRun = status === 'running' && duration === 0;
    });
    // An empty run is not finished here, so that there is time to subscribe.
    if (this.#takeIfReadable() && settings.autoStart) super.start();
  }

  follow(duration: number): void {
    const shouldRun = this.#settings.autoStart || this.isRunning();
    if (this.#take(duration) && shouldRun) super.start();
    this.#finishIfEmpty();
  }

  override start(): this {
    this.#takeIfReadable();
    return super.start().#finishIfEmpty();
  }

  override restart(): this {
    this.#takeIfReadable();
    return super.restart().#finishIfEmpty();
  }

  override restore(snapshot: unknown): this {
    // The snapshot is the later wish, so the signal's present value must not replace it.
    const duration = this.#read();
    super.restore(snapshot);
    this.#followed = duration?.value;
    return this;
  }

  #takeIfReadable(): boolean {
    const duration = this.#read();
    return duration !== undefined && this.#take(duration.value);
  }

  #read(): { value: number } | undefined {
    try {
      return { value: untracked(this.#settings.duration) };
    } catch {
      // A required input throws until it is bound. The effect reports any other failure.
      return undefined;
    }
  }

  /** Leaves the timer idle with a new duration, and says whether it was new. */
  #take(value: number): boolean {
    check(
      value === Infinity || value === -Infinity || isBetween(value, -Infinity, LONGEST_DURATION),
      'duration',
      value,
      'milliseconds up to Number.MAX_SAFE_INTEGER, or Infinity, or a signal of either',
    );
    const restoredBeforeBinding = this.#followed === undefined && this.getTickInterval() > 0;
    const isNew = value !== this.#followed && !restoredBeforeBinding;
    this.#followed = value;
    if (isNew) {
      // `configure` would refuse a duration below the interval, which data may well hold.
      const { tickInterval } = this.#settings;
      const duration = Math.max(0, value);
      const idle = { ...UNCONFIGURED, tickInterval, configuredDuration: duration, duration };
      super.restore(toSnapshot(idle, 0));
    }
    return isNew;
  }

  /**
   * Inside a handler a new run is not announced yet, and is left to finish on the scheduler.
   * Otherwise a finish handler that starts again would lock the thread.
   */
  #finishIfEmpty(): this {
    // Adding nothing is enough: a command first delivers whatever is due.
    return this.#announcedEmptyRun && this.isRunning() ? this.addTime(0) : this;
  }
}
