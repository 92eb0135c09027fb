import { asyncScheduler, type Subscription } from 'rxjs';
import { Follower } from '../adapters/follower.js';
import { settingsFor, type AdapterOptions, type Target } from '../adapters/options.js';
import type { CountdownTimer } from '../countdown-timer.js';
import { schedulerFrom, wallTime, type Clock } from '../engine/clock.js';
import { checkNotTimestamp, readTicking } from '../input/settings.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { INITIAL } from '../machine/state.js';
import { createBatching } from '../schedulers/batching.js';
import { InlineValueGuard, LOOK_AGAIN_AFTER, type Sighting } from './inline-value-guard.js';

/** What one render asks for. */
export interface Wish extends Sighting {
  readonly autoStart: boolean;
}

/**
 * One component's timer, as an external store. React may make it and throw it away, and may
 * subscribe again after unsubscribing, so it is never disposed: it only waits while subscribed to.
 */
export class CountdownStore {
  readonly timer: CountdownTimer;
  readonly #follower: Follower;
  readonly #guard: InlineValueGuard;
  readonly #renderAgain: () => void;
  readonly #onServer: CountdownState;
  #state!: CountdownState;
  #autoStart: boolean;
  #onChange: (() => void) | undefined;
  #onFinish: (() => void) | undefined;
  #lookingAgain: Subscription | undefined;

  constructor(options: AdapterOptions & Target, renderAgain: () => void) {
    this.#follower = new Follower(schedulerFrom(options, sharedScheduler()));
    this.#follower.engine.setSuspended(true);
    this.#renderAgain = renderAgain;
    this.timer = this.#follower.timer;

    const wish = this.read(options);
    this.#guard = new InlineValueGuard(wish);
    this.#autoStart = wish.autoStart;
    this.#follower.follow(wish.settings, wish.autoStart);

    const show = (state: CountdownState) => {
      this.#state = state;
      this.#onChange?.();
    };
    this.timer.state$.subscribe({ next: show, complete: () => show(this.timer.getState()) });
    this.timer.finish$.subscribe(() => this.#onFinish?.());
    // The time to a deadline differs between server and client, so hydration begins without it.
    this.#onServer = wish.settings.until === null ? this.#state : toCountdownState(INITIAL);
  }

  readonly getSnapshot = (): CountdownState => this.#state;
  readonly getServerSnapshot = (): CountdownState => this.#onServer;

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    this.#follower.engine.setSuspended(false);
    return () => {
      this.#onChange = undefined;
      this.#lookingAgain?.unsubscribe();
      this.#follower.engine.setSuspended(true);
    };
  };

  /** Checks a render's options. It changes nothing, since React may throw the render away. */
  read(options: AdapterOptions & Target): Wish {
    const date = wallTime(this.#follower.engine.clock);
    checkNotTimestamp(options.duration, date);
    const settings = settingsFor(options, readTicking(options, 'end'), date);
    return { settings, date, autoStart: options.autoStart ?? settings.until !== null };
  }

  /** Acts on a render that React has committed. */
  update(wish: Wish, onFinish: (() => void) | undefined): void {
    this.#onFinish = onFinish;
    const verdict = this.#guard.judge(wish);
    if (verdict === 'look again') this.#lookAgain();
    if (verdict !== 'follow') return;

    const { engine } = this.#follower;
    const isNewlyAuto = wish.autoStart && !this.#autoStart;
    this.#autoStart = wish.autoStart;
    this.#follower.follow(wish.settings, wish.autoStart);
    if (isNewlyAuto && engine.state.status === 'idle' && !engine.stateAtDisposal)
      this.timer.start();
  }

  #lookAgain(): void {
    this.#lookingAgain?.unsubscribe();
    this.#lookingAgain = this.#follower.engine.clock.schedule(
      () => this.#renderAgain(),
      LOOK_AGAIN_AFTER,
    );
  }
}

const shared = new WeakMap<object, Clock>();

/**
 * Timers that are due together wake in one task, which React makes one commit of. Each set of fake
 * timers gets a scheduler of its own, so that a test never joins a wait that an earlier one left.
 */
function sharedScheduler(): Clock {
  const nativeTimers = globalThis.setInterval;
  const scheduler = shared.get(nativeTimers) ?? createBatching({ clock: asyncScheduler });
  shared.set(nativeTimers, scheduler);
  return scheduler;
}
