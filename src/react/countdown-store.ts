// Binds a countdown controller to the life of a component.
//
// A change reaches React in one of two ways. A command, or new options, must show at once, so those go
// through `useSyncExternalStore`. But React treats every change in such a store as urgent, and starts a
// transition again for it. So ticks and finishes ask for an ordinary render, as `setState` does.

import { useEffect, useInsertionEffect, useReducer, useState, useSyncExternalStore } from 'react';
import type { Subscription } from 'rxjs';
import type { ControllerClass, CountdownController } from '../controllers/countdown-controller.js';
import { NO_DATA, type Data } from '../controllers/data.js';
import { followDataCommand } from '../controllers/follow-data.js';
import { listenToUse } from '../controllers/hook-timer.js';
import { readInput, type CountdownInput, type GivenOptions } from '../controllers/options.js';
import { resultOf, type Result } from '../controllers/result.js';
import { schedulerFrom, wallTime, type Clock } from '../engine/clock.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { dateOf } from '../machine/settings.js';
import { INITIAL } from '../machine/state.js';
import { defaultScheduler } from '../schedulers/default-scheduler.js';
import { InlineAsOfWarning } from './inline-as-of-warning.js';
import { EXTRA_RENDER_DELAY, InlineValueGuard, type RenderedData } from './inline-value-guard.js';

/** A component that mounts later than this was rendered ahead, and nobody has seen its time pass. */
const LONGEST_MOUNT = 1000;

/** What one render asked for, and when. */
interface Render<Options extends GivenOptions> extends RenderedData {
  readonly input: CountdownInput<Options>;
  /** What the render showed, if it was ahead of the timer because its options had yet to be applied. */
  readonly preview?: Result | undefined;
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
  const isOnServer =
    useSyncExternalStore(store.subscribe, store.countUrgentChanges, () => null) === null;
  const result = isOnServer ? store.serverResult : store.controller.getResult(options.pattern);
  const render = isOnServer ? undefined : store.read(options, result);
  // An insertion effect runs before the effects of children, which may start the timer.
  useInsertionEffect(() => void (store.committed = render));
  useEffect(() => store.applyCommitted());
  return [render?.preview ?? result, store];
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
  /** The latest committed render, until it has been applied. */
  committed: Render<Options> | undefined;
  readonly #scheduler: Clock;
  readonly #renderAgain: () => void;
  readonly #guard = new InlineValueGuard();
  readonly #asOfWarning = new InlineAsOfWarning();
  /** The options of the first render, until any options have been applied. */
  #firstOptions: Options | undefined;
  #mustMountBy: number | undefined;
  #onChange: (() => void) | undefined;
  #urgentChanges = 0;
  #isApplying = false;
  #extraRender: Subscription | undefined;
  #isExtraRender = false;
  #renderRequestedAt = -Infinity;

  constructor(options: Options, type: ControllerClass<Controller>, renderAgain: () => void) {
    this.#scheduler = schedulerFrom(options, defaultScheduler());
    this.#renderAgain = renderAgain;
    this.#firstOptions = options;
    this.controller = new type(this.#scheduler, () => this.#showChange());
    listenToUse(this.controller.timer, {
      beforeUse: () => this.applyFirstOptions(),
      beforeRunCommand: () => this.applyCommitted(),
    });
    const { data } = readInput(options, 0);
    const serverData = this.controller.writesToStorage ? NO_DATA : data;
    this.serverResult = resultWithoutClock(serverData, options.pattern);
  }

  /** The store's snapshot. */
  readonly countUrgentChanges = (): number => {
    // React may throw this render away, so a timer that writes to storage waits for the commit.
    if (this.#firstOptions && !this.controller.writesToStorage) {
      this.applyFirstOptions();
      if (!this.#onChange) this.#mustMountBy = this.#scheduler.now() + LONGEST_MOUNT;
    }
    return this.#urgentChanges;
  };

  readonly subscribe = (onChange: () => void): (() => void) => {
    const isLate = this.#mustMountBy !== undefined && this.#scheduler.now() > this.#mustMountBy;
    this.#mustMountBy = undefined;
    if (isLate) this.controller.restartWithoutFinishing();
    this.#onChange = onChange;
    this.controller.setMounted(true);
    return () => {
      this.#onChange = undefined;
      this.#extraRender?.unsubscribe();
      this.controller.setMounted(false);
    };
  };

  /** Checks a render's options. It changes nothing, since React may throw the render away. */
  read(options: Options, { state }: Result): Render<Options> {
    const render = this.#renderOf(options, state);
    const data = this.#guard.dataToFollow(render);
    return { ...render, preview: this.controller.previewResult({ ...render.input, data }) };
  }

  applyCommitted(): void {
    const render = this.committed;
    if (!render) return;
    this.committed = this.#firstOptions = undefined;
    if (render.isExtra) this.#isExtraRender = false;
    const { data, needsAnotherRender } = this.#guard.check(render);
    this.#asOfWarning.check(render);
    this.#isApplying = true;
    try {
      this.controller.update({ ...render.input, data });
      // Storage may have had the last word, and left the timer as it was before the preview.
      if (render.preview) this.#showChange();
    } finally {
      this.#isApplying = false;
    }
    if (!needsAnotherRender) return;
    this.#extraRender?.unsubscribe();
    this.#extraRender = this.#scheduler.schedule(() => {
      this.#isExtraRender = true;
      this.#requestRender(this.#renderAgain);
    }, EXTRA_RENDER_DELAY);
  }

  /** For when the timer is needed before the first commit. */
  applyFirstOptions(): void {
    const options = this.#firstOptions;
    if (!options) return;
    this.#firstOptions = undefined;
    const render = this.#renderOf(options, this.serverResult.state);
    this.#guard.check(render);
    this.controller.apply(render.input);
  }

  #renderOf(options: Options, state: CountdownState): Render<Options> {
    const date = wallTime(this.#scheduler);
    const input = readInput(options, date);
    const requestedAt = this.#renderRequestedAt;
    return { input, data: input.data, state, date, requestedAt, isExtra: this.#isExtraRender };
  }

  #showChange(): void {
    const isUrgent = this.#isApplying || this.controller.engine.isInCommand || isUnderAct();
    // React compares the snapshot when it subscribes, and so finds a change from before that.
    if (isUrgent || !this.#onChange) this.#urgentChanges++;
    if (this.#onChange) this.#requestRender(isUrgent ? this.#onChange : this.#renderAgain);
  }

  #requestRender(request: () => void): void {
    this.#renderRequestedAt = wallTime(this.#scheduler);
    request();
  }
}

/** Inside one asynchronous `act`, React merges ordinary renders, and a user's test would miss ticks. */
function isUnderAct(): boolean {
  return (globalThis as { IS_REACT_ACT_ENVIRONMENT?: unknown }).IS_REACT_ACT_ENVIRONMENT === true;
}

/** With no clock, a duration is at its beginning, and a deadline is unknown. */
function resultWithoutClock(data: Data, pattern: string | undefined): Result {
  const now = dateOf(data.settings) === null ? data : NO_DATA;
  const change = { before: NO_DATA, now, hasRestoredRun: false, wasRunning: false };
  const { state } = followDataCommand(change).step(INITIAL, false);
  return resultOf(toCountdownState(state), pattern);
}
