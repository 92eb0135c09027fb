// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> queue -> listeners
//                 ^                |
//                 +---- alarm <----+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits: states queue up until the delivery under way is over, which gives every
// listener the same order. The alarm is set last, once the handlers have had their time and say.

import { Observable, scan, Subject, type SchedulerLike } from 'rxjs';
import type { Command, StampedCommand } from '../machine/command.js';
import { mustWakeBefore, timeUntilWake } from '../machine/due.js';
import { isAhead } from '../machine/levels.js';
import { isActive, UNCONFIGURED, type State } from '../machine/state.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import {
  EVENT_LEVEL,
  STATE_LEVEL,
  tell,
  withListener,
  type Listener,
  type Select,
} from './listeners.js';

const READ: Command = { type: 'read' };
const WATCH: Command = { type: 'watch' };
const WAKE: Command = { type: 'wake' };

export class Engine {
  /** As of the latest command. `read()` gives the state as of now. */
  state = UNCONFIGURED;
  disposed = false;
  readonly scheduler: SchedulerLike;
  readonly #commands = new Subject<StampedCommand>();
  readonly #alarm: Alarm;
  #listeners: readonly Listener[] = [];
  /** Made afresh for each delivery: an array that lives on costs the collector more. */
  #queue: State[] | undefined;
  #delivering = false;
  /** The latest state that listeners to `state$` were told of. */
  #told = UNCONFIGURED;

  constructor(scheduler: SchedulerLike) {
    this.scheduler = scheduler;
    this.#alarm = new Alarm(scheduler, this);
    this.#commands.pipe(scan(transition, UNCONFIGURED)).subscribe(this);
  }

  /** Observes `scan`. */
  next(state: State): void {
    this.state = state;
    if (state.event || state.fellFrom) {
      this.#alarm.cancel();
      if (this.#queue) this.#queue.push(state);
      else this.#queue = [state];
    }
  }

  wake(): void {
    this.run(WAKE);
  }

  /** A reading is a command, so a clock that then goes back cannot take it back. It emits nothing. */
  read(): State {
    if (this.state.status === 'running') this.#dispatch(READ);
    return this.state;
  }

  /** Runs a command after whatever fell due before it. */
  send(command: Command): void {
    if (mustWakeBefore(command, this.read())) this.wake();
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

  observe<T>(level: number, select: Select<T>): Observable<T> {
    return new Observable((subscriber) => {
      const listener = { level, select, subscriber } as Listener;
      // A new level must miss what was crossed before it came, and then have the alarm set for it.
      const refresh = level > EVENT_LEVEL && level < STATE_LEVEL ? WATCH : READ;
      this.run(refresh);
      this.#listeners = withListener(this.#listeners, listener);

      // The first value of `state$` is a delivery like any other: commands given from it queue too.
      const wasDelivering = this.#delivering;
      this.#delivering = true;
      if (level === STATE_LEVEL) select(this.#told, subscriber, level);
      this.#delivering = wasDelivering;

      this.run(refresh);
      return () => (this.#listeners = this.#listeners.filter((other) => other !== listener));
    });
  }

  #dispatch(command: Command): void {
    if (this.disposed) return;
    this.#commands.next({ command, now: this.scheduler.now(), nested: this.#delivering });
  }

  #deliver(): void {
    if (this.#delivering) return;
    this.#delivering = true;
    const { now } = this.state;
    for (const state of this.#queue ?? []) {
      if (state.event) this.#told = state;
      // In two rounds, so that one who subscribes to `finish$` on hearing a warning still gets it.
      tell(this.#listeners, state, false);
      tell(this.#listeners, state, true);
      // Handlers took time, which the alarm must allow for. After a tick, the machine has a say too.
      if (this.scheduler.now() !== now)
        this.#dispatch(state.event && this.state.tickedAt ? WAKE : READ);
    }
    this.#queue = undefined;
    this.#delivering = false;

    if (this.disposed) for (const { subscriber } of this.#listeners) subscriber.complete();
    if (this.state.status === 'running') {
      const next = this.#listeners.find(({ level }) => isAhead(this.state, level));
      this.#alarm.set(timeUntilWake(this.state, next?.level));
    }
  }
}
