import type { Subscription } from 'rxjs';
import type { Binding, CountdownController } from '../adapters/countdown-controller.js';
import { REACT } from '../adapters/dialects.js';
import { readInput, type GivenOptions, type Input } from '../adapters/options.js';
import type { Result } from '../adapters/result.js';
import { schedulerFrom, wallTime, type Clock } from '../engine/clock.js';
import { InlineValueGuard, LOOK_AGAIN_AFTER } from './inline-value-guard.js';
import { sharedScheduler } from './shared-scheduler.js';

/** What one render asked for, and when. */
interface Render<Options extends GivenOptions> {
  readonly input: Input<Options>;
  readonly date: number;
  readonly shown: Result;
}

/**
 * A controller as an external store. React may make it and throw it away, and may subscribe again
 * after unsubscribing, so it is never disposed. It reads no clock until a client asks for its result.
 */
export class Store<Options extends GivenOptions, Controller extends CountdownController<Options>> {
  readonly controller: Controller;
  readonly onServer: Result;
  readonly #scheduler: Clock;
  readonly #guard = new InlineValueGuard();
  #committed: Input<Options> | undefined;
  #onChange: (() => void) | undefined;
  #lookingAgain: Subscription | undefined;

  constructor(options: Options, create: (binding: Binding<Options>) => Controller) {
    this.#scheduler = schedulerFrom(options, sharedScheduler());
    this.controller = create({
      scheduler: this.#scheduler,
      dialect: REACT,
      getInput: () => (this.#committed ??= this.#readFirst(options)),
      onChange: () => this.#onChange?.(),
    });
    this.onServer = this.controller.getServerResult(readInput(options, REACT, 0));
  }

  getResult(pattern: string | undefined): Result {
    this.controller.prepare();
    return this.controller.getResult(pattern);
  }

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    this.controller.setMounted(true);
    return () => {
      this.#onChange = undefined;
      this.#lookingAgain?.unsubscribe();
      this.controller.setMounted(false);
    };
  };

  /** Checks a render's options. It changes nothing, since React may throw the render away. */
  read(options: Options, shown: Result): Render<Options> | undefined {
    if (shown === this.onServer) return undefined;
    const date = wallTime(this.#scheduler);
    return { input: readInput(options, REACT, date), date, shown };
  }

  /** Acts on a render that React has committed. */
  commit({ input, date, shown }: Render<Options>, renderAgain: () => void): void {
    const { data, isInDoubt } = this.#guard.judge(input.data, date, shown.state);
    this.#committed = { ...input, data };
    this.controller.update();
    if (!isInDoubt) return;
    this.#lookingAgain?.unsubscribe();
    this.#lookingAgain = this.#scheduler.schedule(() => renderAgain(), LOOK_AGAIN_AFTER);
  }

  #readFirst(options: Options): Input<Options> {
    const date = wallTime(this.#scheduler);
    const input = readInput(options, REACT, date);
    this.#guard.judge(input.data, date, this.onServer.state);
    return input;
  }
}
