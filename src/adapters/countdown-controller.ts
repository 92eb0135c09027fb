// Owns the timer behind `useCountdown` and `injectCountdown`: it takes their options, and gives their
// result. It knows no framework. A binding only tells it when to look at the options, and whether its
// component is mounted.

import { skip } from 'rxjs';
import { engines, type CountdownTimer } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import type { Seam } from '../engine/seam.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { awaitsFirstAnswer } from '../machine/server-time.js';
import { INITIAL, type State } from '../machine/state.js';
import { BadValueReports } from '../report.js';
import { DataFollower } from './data-follower.js';
import type { Dialect } from './dialects.js';
import { FollowingTimer, watchUse, type Owner } from './following-timer.js';
import type { GivenOptions, Input } from './options.js';
import { resultOf, shownOf, stateWithoutClock, type Result, type Shown } from './result.js';

export interface Binding<Options extends GivenOptions = GivenOptions> {
  readonly scheduler: Clock;
  readonly dialect: Dialect;
  /** The options as they are now. With nothing, the timer is left as it is. */
  readonly getInput: () => Input<Options> | undefined;
  /** Called when the result has changed. */
  readonly onChange: () => void;
  /** Whether a value before the first `update` may be a stand-in, as an input's default is. */
  readonly beginsWithStandIn?: boolean;
  /** Whether it is certain that the component's inputs have yet to be bound. */
  readonly isUnbound?: () => boolean;
  readonly isServer?: boolean;
}

/** A component that mounts later than this was rendered ahead, and nobody has seen its time pass. */
const LONGEST_MOUNT = 1000;

export class CountdownController<Options extends GivenOptions = GivenOptions> implements Owner {
  readonly timer: CountdownTimer;
  /** What the timer last showed. */
  shown: Shown = shownOf(toCountdownState(INITIAL));
  protected readonly binding: Binding<Options>;
  protected readonly engine: Seam;
  protected readonly follower: DataFollower;
  protected options: Options | undefined;
  protected isMounted = false;
  #hasBegun = false;
  #mustMountBy: number | undefined;
  #isDisposed = false;
  readonly #reports = new BadValueReports();
  #cached: { readonly pattern: string | undefined; readonly result: Result } | undefined;

  constructor(binding: Binding<Options>) {
    const timer = (this.timer = new FollowingTimer({ scheduler: binding.scheduler }));
    this.binding = binding;
    this.engine = engines.of(timer);
    this.engine.isSuspended = true;
    this.follower = new DataFollower(this.engine, binding.beginsWithStandIn ?? false);

    timer.state$.pipe(skip(1)).subscribe({
      next: (state) => this.#show(state),
      complete: () => {
        this.#isDisposed = true;
        this.#show(toCountdownState(this.engine.read()));
      },
    });
    if (!binding.isServer) timer.finish$.subscribe(() => this.onFinish());
    watchUse(timer, this);
  }

  /** The same object until the state or the pattern changes. */
  getResult(pattern: string | undefined): Result {
    if (this.#cached?.result.state !== this.shown.state || this.#cached.pattern !== pattern) {
      this.#cached = { pattern, result: resultOf(this.shown, pattern) };
    }
    return this.#cached.result;
  }

  /** What a server can show, and what hydration therefore begins with. */
  getServerResult({ data, options }: Input): Result {
    return resultOf(shownOf(stateWithoutClock(data)), options.pattern);
  }

  /** For a render on the client, which React may yet throw away. */
  prepare(): void {
    if (this.#hasBegun) return;
    this.beforeUse();
    if (!this.isMounted) this.#mustMountBy = this.binding.scheduler.now() + LONGEST_MOUNT;
  }

  /** Acts on the options as they are now, which are the app's real ones. */
  update(): void {
    const input = this.#take();
    this.follower.hasStandIn = false;
    this.#suspendIfNeedBe();
    if (input) this.#reports.update(input.error, input.options.onError);
    this.afterRun();
  }

  /** The timer keeps its time throughout, but only waits while its component is mounted. */
  setMounted(isMounted: boolean): void {
    const isLate =
      this.#mustMountBy !== undefined && this.binding.scheduler.now() > this.#mustMountBy;
    this.#mustMountBy = undefined;
    if (isLate) this.follower.beginDurationAfresh();
    this.isMounted = isMounted;
    this.#suspendIfNeedBe();
  }

  beforeUse(): void {
    if (this.#hasBegun) return;
    this.#take();
    this.#suspendIfNeedBe();
  }

  beforeRun(): void {
    this.#take(false);
  }

  afterRun(): void {
    const mayFinish = this.binding.dialect.finishesEmptyRunAtOnce && !this.follower.hasStandIn;
    if (mayFinish && isEmpty(this.engine.read())) this.engine.send({ type: 'wake' });
  }

  protected onFinish(): void {
    this.options?.onFinish?.();
  }

  protected follow({ data }: Input<Options>, starts: boolean | undefined): void {
    this.follower.follow(data, starts);
  }

  #take(starts?: boolean): Input<Options> | undefined {
    this.#hasBegun = true;
    const input = this.#isDisposed ? undefined : this.binding.getInput();
    if (!input) return undefined;
    this.options = input.options;
    this.follow(input, starts);
    return input;
  }

  /** A stand-in of zero must not finish before the real value has had its chance. */
  #suspendIfNeedBe(): void {
    const mustWait = this.#hasBegun && this.follower.hasStandIn && isEmpty(this.engine.read());
    this.engine.isSuspended = !this.isMounted || mustWait;
  }

  #show(state: CountdownState): void {
    const isGuess = this.engine.clock.server && awaitsFirstAnswer(this.engine.read());
    this.shown = shownOf(state, isGuess);
    this.binding.onChange();
  }
}

function isEmpty({ finish, duration }: State): boolean {
  return finish === 'next-turn' && duration <= 0;
}
