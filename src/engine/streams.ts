import { of, Subject, type Subscriber } from 'rxjs';
import type { CountdownState } from '../machine/countdown-state.js';
import type { TimerEvent } from '../machine/step.js';
import { Joining } from './joining.js';
import { Levels } from './levels.js';

/** The Subjects behind a timer's streams. Whoever joins one does so by the rule in joining.ts. */
export class Streams {
  readonly joining = new Joining();
  readonly #states = new Subject<CountdownState>();
  readonly levels = new Levels();
  readonly #ticks = new Subject<number>();
  readonly #finishes = new Subject<void>();
  #latest: CountdownState;
  #isComplete = false;

  constructor(initial: CountdownState) {
    this.#latest = initial;
  }

  raise(moment: readonly TimerEvent[]): void {
    this.joining.raised++;
    for (const event of moment) if (event.type === 'state') this.#latest = event.state;
  }

  publish(moment: readonly TimerEvent[]): void {
    this.joining.published++;
    for (const event of moment) {
      if (event.type === 'state') emit(this.#states, event.state);
      else if (event.type === 'fall') this.levels.cross(event);
      else if (event.type === 'tick') emit(this.#ticks, event.timeLeft);
      else this.#finishes.next();
    }
  }

  joinStates(subscriber: Subscriber<CountdownState>): void {
    if (!this.#isComplete) this.joining.join(this.#states, subscriber);
    // As an observer's, so that RxJS reports what the subscriber throws, as it does for later values.
    of(this.#latest).subscribe((state) => subscriber.next(state));
    if (this.#isComplete) subscriber.complete();
  }

  joinTicks(subscriber: Subscriber<number>): void {
    this.joining.join(this.#ticks, subscriber);
  }

  joinFinishes(subscriber: Subscriber<void>): void {
    this.joining.join(this.#finishes, subscriber);
  }

  /** After disposal, the engine completes a new level's Subject as soon as it settles. */
  joinLevel(level: number, subscriber: Subscriber<void>): void {
    this.joining.join(this.levels.watch(level), subscriber);
    subscriber.add(() => this.levels.dropIfUnwatched(level));
  }

  /** `last` is not emitted. It is for those who join afterwards. */
  complete(last: CountdownState): void {
    this.#latest = last;
    this.#isComplete = true;
    const streams = [this.#states, this.levels, this.#ticks, this.#finishes];
    for (const stream of streams) stream.complete();
  }
}

/** Most timers have nobody on one of these streams, and even an empty `next` costs at each tick. */
function emit<T>(subject: Subject<T>, value: T): void {
  if (subject.observed) subject.next(value);
}
