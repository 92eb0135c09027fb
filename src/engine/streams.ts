import { Subject } from 'rxjs';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { isActive, type Step, type Watch } from '../machine/state.js';
import { tickTime } from '../machine/timeline.js';

/** Fans the machine's steps out to listeners: the state first, so that it is settled for the rest. */
export class Streams {
  readonly states = new Subject<CountdownState>();
  readonly ticks = new Subject<number>();
  readonly finishes = new Subject<void>();
  readonly crossings = new Subject<Watch>();
  #latest: Step;

  constructor(first: Step) {
    this.#latest = first;
  }

  /** The state last published. At a tick it shows the tick's scheduled time, however late it came. */
  latestState(): CountdownState {
    const { state, event } = this.#latest;
    const atTick = event === 'tick' && state.status === 'running';
    return toCountdownState(state, atTick ? tickTime(state, state.ticks) : state.elapsed);
  }

  publish(step: Step): void {
    const { event } = step;
    if (event && (event !== 'dispose' || isActive(this.#latest.state))) {
      this.#latest = step;
      if (this.states.observed) this.states.next(this.latestState());
    }
    for (const watch of step.crossed) this.crossings.next(watch);
    if (event === 'tick') this.ticks.next(step.timeLeft);
    if (event === 'finish') this.finishes.next();
    if (event === 'dispose') {
      for (const subject of [this.states, this.crossings, this.ticks, this.finishes])
        subject.complete();
    }
  }
}
