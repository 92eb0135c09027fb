import { engines } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import { dateOf } from '../machine/settings.js';
import { DataController } from './data-controller.js';
import { HookTimer } from './hook-timer.js';
import type { GivenOptions } from './options.js';
import { resultOf, type Result } from './result.js';

/** Makes a plain or a persisted controller, for a binding that serves both. */
export type ControllerClass<Instance> = new (scheduler: Clock, onChange: () => void) => Instance;

/** The controller of a countdown hook, whose result has a timer that the app can command. */
export class CountdownController<
  Options extends GivenOptions = GivenOptions,
> extends DataController<Options> {
  readonly timer: HookTimer;
  /** Whether applying options can write to storage, so that a binding must not do it on a guess. */
  readonly writesToStorage: boolean = false;
  #cached: { readonly pattern: string | undefined; readonly result: Result } | undefined;

  /** `onChange` is called when the result has changed. The timer waits for `setActive(true)`. */
  constructor(scheduler: Clock, onChange: () => void) {
    const timer = new HookTimer(scheduler, () => this.latestData?.paused === true);
    super(engines.of(timer), onChange);
    this.timer = timer;
  }

  /** Returns the same object until the state or the pattern changes. */
  getResult(pattern: string | undefined): Result {
    if (this.#cached?.result.state !== this.display.state || this.#cached.pattern !== pattern) {
      this.#cached = { pattern, result: resultOf(this.display, pattern) };
    }
    return this.#cached.result;
  }

  /** Begins a running `duration` again, with no finish for the time that has gone by. */
  restartDuration(): void {
    if (this.latestData?.report) return;
    this.engine.applyDirectly((machine) => {
      const { settings, status } = machine.state;
      const isOwnDuration = settings === this.appliedSettings && dateOf(settings) === null;
      if (isOwnDuration && status === 'running') machine.apply({ type: 'restart' });
    });
  }
}
