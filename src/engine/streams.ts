import { Subject } from 'rxjs';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { UNCONFIGURED, type State } from '../machine/state.js';
import { tickTime } from '../machine/timeline.js';

/** Tells listeners what the machine did: the state first, so that it is settled for the rest. */
export class Streams {
  readonly state$ = new Subject<CountdownState>();
  readonly tick$ = new Subject<number>();
  readonly finish$ = new Subject<void>();
  #latest = UNCONFIGURED;

  /** The state last published. At a tick it shows the scheduled time, however late the tick came. */
  latest(): CountdownState {
    const state = this.#latest;
    const atTick = state.event === 'tick' && state.status === 'running';
    return toCountdownState(state, atTick ? tickTime(state, state.ticks) : state.elapsed);
  }

  publish(state: State): void {
    if (state.event) {
      this.#latest = state;
      if (this.state$.observed) this.state$.next(this.latest());
    }
    for (const watch of state.crossed) watch.notify();
    if (state.event === 'tick') this.tick$.next(state.tickValue);
    if (state.event === 'finish') this.finish$.next();
  }

  complete(): void {
    this.state$.complete();
    this.tick$.complete();
    this.finish$.complete();
  }
}
