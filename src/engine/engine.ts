// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> queue -> streams
//                 ^                |
//                 +---- alarm <----+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits: states queue up until the delivery under way is over, which gives every
// listener the same order. The alarm is set last, once the handlers have had their time and say.

import { Observable, scan, Subject, type SchedulerLike } from 'rxjs';
import type { Command, StampedCommand } from '../machine/command.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { mustWakeBefore, timeUntilWake } from '../machine/due.js';
import { isActive, UNCONFIGURED, type State, type Watch } from '../machine/state.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import { Streams } from './streams.js';

const READ: Command = { type: 'read' };
const WAKE: Command = { type: 'wake' };
const DELIVERED: Command = { type: 'delivered' };

export class Engine {
  /** As of the latest command. `read()` gives the state as of now. */
  state = UNCONFIGURED;
  disposed = false;
  readonly streams = new Streams();
  readonly scheduler: SchedulerLike;
  readonly #commands = new Subject<StampedCommand>();
  readonly #queue: State[] = [];
  readonly #alarm: Alarm;
  #delivering = false;

  constructor(scheduler: SchedulerLike) {
    this.scheduler = scheduler;
    this.#alarm = new Alarm(scheduler, () => this.run(WAKE));
    this.#commands.pipe(scan(transition, UNCONFIGURED)).subscribe((state) => {
      this.state = state;
      if (state.event || state.crossed.length) {
        this.#alarm.cancel();
        this.#queue.push(state);
      }
    });
  }

  /** A reading is a command, so a clock that then goes back cannot take it back. It emits nothing. */
  read(): State {
    if (this.state.status === 'running') this.#dispatch(READ);
    return this.state;
  }

  /** Runs a command after whatever fell due before it. */
  send(command: Command): void {
    if (mustWakeBefore(command, this.read())) this.run(WAKE);
    this.run(command);
  }

  /** Runs a command with no regard for what is overdue. */
  run(command: Command): void {
    this.#dispatch(command);
    this.#deliver();
  }

  dispose(): void {
    if (isActive(this.state)) this.#dispatch({ type: 'reset', deferred: false });
    this.disposed = true;
    this.#deliver();
  }

  observeState(): Observable<CountdownState> {
    return new Observable((subscriber) => {
      // The first value is a delivery like any other, so commands given from it must queue too. But
      // they do not come from a tick's handler, and the reading makes sure that the machine knows.
      const wasDelivering = this.#delivering;
      this.#dispatch(READ);
      this.#delivering = true;
      subscriber.next(this.streams.latest());
      this.streams.state$.subscribe(subscriber);
      this.#delivering = wasDelivering;
      this.#deliver();
    });
  }

  observeTimeLeft(timeLeft: number): Observable<void> {
    return new Observable((subscriber) => {
      const watch = { timeLeft, notify: () => subscriber.next() };
      subscriber.add(this.streams.finish$.subscribe({ complete: () => subscriber.complete() }));
      this.#setWatches([...this.state.watches, watch].sort((a, b) => b.timeLeft - a.timeLeft));
      return () => this.#setWatches(this.state.watches.filter((other) => other !== watch));
    });
  }

  #setWatches(watches: readonly Watch[]): void {
    this.#alarm.cancel();
    this.run({ type: 'watch', watches });
  }

  #dispatch(command: Command): void {
    if (this.disposed) return;
    this.#commands.next({ command, now: this.scheduler.now(), nested: this.#delivering });
  }

  #deliver(): void {
    if (this.#delivering) return;
    this.#delivering = true;
    const { now } = this.state;
    for (let state; (state = this.#queue.shift());) {
      this.streams.publish(state);
      if (!this.#queue.length && this.scheduler.now() !== now) this.#dispatch(DELIVERED);
    }
    this.#delivering = false;
    if (this.disposed) this.streams.complete();
    if (this.state.status === 'running') this.#alarm.ensure(timeUntilWake(this.state));
  }
}
