// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> queue -> streams
//                 ^                |
//                 +---- alarm <----+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits: steps queue up until the delivery under way is over, which gives every
// listener the same order. The alarm is set last, once the handlers have had their time and say.

import { filter, map, noop, Observable, scan, Subject, type SchedulerLike } from 'rxjs';
import type { Command, StampedCommand } from '../machine/command.js';
import type { CountdownState } from '../machine/countdown-state.js';
import { mustWakeBefore, timeUntilWake } from '../machine/due.js';
import { step, UNCONFIGURED, type State, type Step } from '../machine/state.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import { Streams } from './streams.js';

const READ: Command = { type: 'read' };
const WAKE: Command = { type: 'wake' };
const DELIVERED: Command = { type: 'delivered' };

export class Engine {
  /** As of the latest command. `read()` gives the state as of now. */
  state: State = UNCONFIGURED;
  disposed = false;
  readonly scheduler: SchedulerLike;
  readonly streams: Streams;
  readonly #commands = new Subject<StampedCommand>();
  readonly #queue: Step[] = [];
  readonly #alarm: Alarm;
  #delivering = false;

  constructor(scheduler: SchedulerLike) {
    const first = step(UNCONFIGURED);
    this.scheduler = scheduler;
    this.streams = new Streams(first);
    this.#alarm = new Alarm(scheduler, () => this.run(WAKE));
    this.#commands.pipe(scan(transition, first)).subscribe((next) => {
      this.state = next.state;
      if (next.event || next.crossed.length) {
        this.#alarm.cancel();
        this.#queue.push(next);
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
    this.#dispatch({ type: 'dispose' });
    this.disposed = true;
    this.#deliver();
  }

  observeState(): Observable<CountdownState> {
    return new Observable((subscriber) => {
      const { streams } = this;
      // The first value is a delivery like any other: commands given from it must queue too.
      const nested = this.#delivering;
      this.#delivering = true;
      subscriber.next(streams.latestState());
      streams.states.subscribe(subscriber);
      this.#delivering = nested;
      this.#deliver();
    });
  }

  observeTimeLeft(timeLeft: number): Observable<void> {
    return new Observable((subscriber) => {
      const watch = { timeLeft };
      subscriber.add(() => this.#dispatch({ type: 'unwatch', watch }));
      this.streams.crossings
        .pipe(
          filter((crossed) => crossed === watch),
          map(noop),
        )
        .subscribe(subscriber);
      this.#alarm.cancel();
      this.run({ type: 'watch', watch });
    });
  }

  #dispatch(command: Command): void {
    if (!this.disposed) this.#commands.next({ command, now: this.scheduler.now() });
  }

  #deliver(): void {
    if (this.#delivering) return;
    this.#delivering = true;
    for (let next; (next = this.#queue.shift());) {
      this.streams.publish(next);
      if (!this.#queue.length) this.#dispatch(DELIVERED);
    }
    this.#delivering = false;
    if (this.state.status === 'running') this.#alarm.ensure(timeUntilWake(this.state));
  }
}
