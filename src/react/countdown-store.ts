import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import { asyncScheduler, type Subscription } from 'rxjs';
import type { ControllerClass, CountdownController } from '../adapters/countdown-controller.js';
import { NO_DATA, type Data } from '../adapters/data.js';
import { followDataCommand } from '../adapters/follow-data.js';
import { listenToUse } from '../adapters/hook-timer.js';
import { readInput, type CountdownInput, type GivenOptions } from '../adapters/options.js';
import { displayOf, resultOf, type Result } from '../adapters/result.js';
import { schedulerFrom, wallTime, type Clock } from '../engine/clock.js';
import { toCountdownState } from '../machine/countdown-state.js';
import { dateOf } from '../machine/settings.js';
import { INITIAL } from '../machine/state.js';
import { createBatching } from '../schedulers/batching.js';
import { InlineValueGuard, LOOK_AGAIN_AFTER } from './inline-value-guard.js';

/** A component that mounts later than this was rendered ahead, and nobody has seen its time pass. */
const LONGEST_MOUNT = 1000;

/** What one render asked for, and when. */
interface Render<Options extends GivenOptions> {
  readonly input: CountdownInput<Options>;
  readonly date: number;
  readonly result: Result;
}

/**
 * Binds a controller to a component's life cycle.
 *
 * @throws IllegalArgumentException for bad data with no `onError`, or a render loop.
 */
export function useCountdownStore<
  Options extends GivenOptions,
  Controller extends CountdownController<Options>,
>(
  options: Options,
  type: ControllerClass<Controller>,
): [Result, CountdownStore<Options, Controller>] {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [store] = useState(() => new CountdownStore(options, type, renderAgain));
  const result = useSyncExternalStore(
    store.subscribe,
    () => store.getResult(options.pattern),
    () => store.serverResult,
  );
  const render = store.read(options, result);
  useEffect(() => render && store.commit(render));
  return [result, store];
}

/**
 * A controller as an external store. React may create it and throw it away, and may subscribe again
 * after unsubscribing, so it is never disposed. It reads no clock until a client asks for its result.
 */
class CountdownStore<
  Options extends GivenOptions,
  Controller extends CountdownController<Options>,
> {
  readonly controller: Controller;
  /** What a server renders, and what hydration therefore begins with. */
  readonly serverResult: Result;
  readonly #scheduler: Clock;
  readonly #renderAgain: () => void;
  readonly #guard = new InlineValueGuard();
  /** The options of the first render, until any options have been applied. */
  #firstOptions: Options | undefined;
  #mustMountBy: number | undefined;
  #onChange: (() => void) | undefined;
  #extraRender: Subscription | undefined;

  constructor(options: Options, type: ControllerClass<Controller>, renderAgain: () => void) {
    this.#scheduler = schedulerFrom(options, sharedScheduler());
    this.#renderAgain = renderAgain;
    this.#firstOptions = options;
    this.controller = new type(this.#scheduler, () => this.#onChange?.());
    listenToUse(this.controller.timer, { beforeUse: () => this.applyFirstOptions() });
    const { data } = readInput(options, 0);
    const serverData = this.controller.writesToStorage ? NO_DATA : data;
    this.serverResult = resultWithoutClock(serverData, options.pattern);
  }

  getResult(pattern: string | undefined): Result {
    // React may throw this render away, so a timer that writes to storage waits for the commit.
    if (this.#firstOptions && !this.controller.writesToStorage) {
      this.applyFirstOptions();
      if (!this.#onChange) this.#mustMountBy = this.#scheduler.now() + LONGEST_MOUNT;
    }
    return this.controller.getResult(pattern);
  }

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    const isLate = this.#mustMountBy !== undefined && this.#scheduler.now() > this.#mustMountBy;
    this.#mustMountBy = undefined;
    if (isLate) this.controller.restartDuration();
    this.controller.setActive(true);
    return () => {
      this.#onChange = undefined;
      this.#extraRender?.unsubscribe();
      this.controller.setActive(false);
    };
  };

  /** Checks a render's options. It changes nothing, since React may throw the render away. */
  read(options: Options, result: Result): Render<Options> | undefined {
    if (result === this.serverResult) return undefined;
    const date = wallTime(this.#scheduler);
    return { input: readInput(options, date), date, result };
  }

  /** Applies a render that React has committed. */
  commit({ input, date, result }: Render<Options>): void {
    const { data, isInDoubt } = this.#guard.judge(input.data, date, result.state);
    this.#firstOptions = undefined;
    this.controller.update({ ...input, data });
    if (!isInDoubt) return;
    this.#extraRender?.unsubscribe();
    this.#extraRender = this.#scheduler.schedule(() => this.#renderAgain(), LOOK_AGAIN_AFTER);
  }

  /** For when the timer is needed before the first commit. */
  applyFirstOptions(): void {
    const options = this.#firstOptions;
    if (!options) return;
    this.#firstOptions = undefined;
    const date = wallTime(this.#scheduler);
    const input = readInput(options, date);
    this.#guard.judge(input.data, date, this.serverResult.state);
    this.controller.apply(input);
  }
}

/** With no clock, a duration is at its beginning, and a deadline is unknown. */
function resultWithoutClock(data: Data, pattern: string | undefined): Result {
  const now = dateOf(data.settings) === null ? data : NO_DATA;
  const change = { before: NO_DATA, now, hasRestoredRun: false, wasRunning: false };
  const { state } = followDataCommand(change).step(INITIAL, false);
  return resultOf(displayOf(toCountdownState(state)), pattern);
}

const schedulers = new WeakMap<object, Clock>();

/**
 * Timers that are due together wake in one task, which React makes one commit of. Each set of fake
 * timers gets a scheduler of its own, so that a test never joins a wait that an earlier one left.
 */
function sharedScheduler(): Clock {
  const nativeTimers = globalThis.setInterval;
  const scheduler = schedulers.get(nativeTimers) ?? createBatching({ clock: asyncScheduler });
  schedulers.set(nativeTimers, scheduler);
  return scheduler;
}
