// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> steps -> mailbox -> streams
//                 ^                                       |
//                 +---------------- alarm <---------------+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits, in the mailbox. The alarm is set last, when the handlers have returned.
// The ways in are `read`, `send` and `bypass`, and seam.ts says how they differ.

import { noop, Observable, scan, Subject } from 'rxjs';
import type { Command, Prompt, Reading, StampedCommand, UserCommand } from '../machine/command.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { timeUntilWake } from '../machine/next-wake.js';
import { INITIAL, type State } from '../machine/state.js';
import { quiet, type Step } from '../machine/step.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import type { Clock } from './clock.js';
import { Mailbox, type Recipient } from './mailbox.js';
import type { Interceptor, Machine, Seam } from './seam.js';
import { Streams } from './streams.js';

const FIRST_STEP = quiet(INITIAL);

export class Engine implements Seam, Machine, Recipient<Step> {
  readonly clock: Clock;
  interceptor: Interceptor | undefined;
  /** The state as it stood when the timer was disposed, if it has been. */
  stateAtDisposal: State | undefined;
  readonly #commands = new Subject<StampedCommand>();
  readonly #mailbox = new Mailbox<Step>(this);
  readonly #streams = new Streams(toCountdownState(INITIAL));
  readonly #alarm: Alarm;
  #latest = FIRST_STEP;
  /** Whether a moment is with its handlers. */
  #isDelivering = false;
  #isSuspended = false;

  readonly state$ = new Observable<CountdownState>((subscriber) =>
    // The first value goes to a handler like any other, so what it commands must wait its turn.
    this.#mailbox.open(() => this.#streams.joinStates(subscriber)),
  );
  readonly tick$ = new Observable<number>((subscriber) => this.#streams.joinTicks(subscriber));
  readonly finish$ = new Observable<void>((subscriber) => this.#streams.joinFinishes(subscriber));

  constructor(clock: Clock) {
    this.clock = clock;
    this.#alarm = new Alarm(clock, this);
    this.#commands
      .pipe(scan((step, command) => transition(step.state, command), FIRST_STEP))
      .subscribe((step) => {
        this.#latest = step;
        if (step.events.length === 0) return;
        this.#alarm.cancelWait();
        this.#streams.raise(step.events);
        this.#mailbox.post(step);
      });
  }

  /** As of the latest command. `read()` gives the state as of now. */
  get state(): State {
    return this.#latest.state;
  }

  get isSuspended(): boolean {
    return this.#isSuspended;
  }

  set isSuspended(isSuspended: boolean) {
    if (isSuspended === this.#isSuspended) return;
    this.#isSuspended = isSuspended;
    if (this.state.status === 'running' || this.state.server) this.bypass(noop);
  }

  /** A reading is a command, so a clock that then goes back cannot take it back. */
  read(): State {
    return this.#applyNow({ type: 'read' }).state;
  }

  /** `judge` sees the state once what was overdue is delivered, and may refuse by throwing. */
  send(command: UserCommand | { type: 'wake' }, judge?: (state: State) => void): void {
    if (command.type === 'wake') {
      // The alarm follows every delivery. A handler that did not wait for it might never return.
      if (!this.#isDelivering) this.#offer(command);
      return;
    }
    this.#offer({ type: 'catchUp', before: command });
    judge?.(this.state);
    this.#streams.joining.handlerGaveCommand = true;
    this.#offer(command);
  }

  bypass(work: (machine: Machine) => void): void {
    this.#alarm.cancelWait();
    this.#mailbox.open(() => {
      this.read();
      work(this);
    });
  }

  whenTimeLeft(level: number): Observable<void> {
    return new Observable((subscriber) => {
      // A handler joins as of the moment that it is handling, however long that has taken.
      if (!this.#isDelivering) this.#offer({ type: 'watch' });
      this.#alarm.cancelWait();
      this.#mailbox.open(() => this.#streams.joinLevel(level, subscriber));
    });
  }

  dispose(): void {
    this.#streams.joining.handlerGaveCommand = true;
    this.bypass(({ state }) => {
      this.apply({ type: 'dispose' });
      this.stateAtDisposal ??= state;
    });
  }

  // As a `Machine`, for an interceptor and for `bypass`.

  apply(command: Command, { now, date, server }: Reading = this.state): Step {
    if (this.stateAtDisposal) return quiet(this.state);
    this.#commands.next({ command, now, date, server, fromHandler: this.#isDelivering });
    return this.#latest;
  }

  nextLevel(timeLeft: number): number | undefined {
    return this.#streams.levels.next(timeLeft);
  }

  // As the mailbox's `Recipient`.

  deliver({ state, events }: Step): void {
    this.#isDelivering = true;
    try {
      this.#streams.publish(events);
      // The alarm must allow for the time that handlers took. Only a moment that showed a state may
      // raise another, or a clock that moves with every reading would keep this going for ever.
      if (this.clock.now() === state.now) return;
      if (events[0]?.type === 'state') this.#offer({ type: 'handled' });
      else this.read();
    } finally {
      this.#isDelivering = false;
    }
  }

  settle(): void {
    const { state } = this;
    if (state.status === 'running' && !this.#isSuspended) {
      const wait = timeUntilWake(state, this.nextLevel(state.levelsBelow));
      this.#alarm.set(this.interceptor?.adjustWait(wait, this) ?? wait, state.now);
    } else {
      this.#alarm.turnOff();
      if (this.stateAtDisposal) this.#streams.complete(toCountdownState(state));
    }
    this.clock.server?.attend(this, this.stateAtDisposal ? INITIAL : state);
  }

  /** Hands a command to the interceptor, or else to the machine, and delivers what that raised. */
  #offer(command: UserCommand | Prompt): void {
    this.#mailbox.open(() => {
      if (!this.interceptor) return void this.#applyNow(command);
      this.read();
      this.interceptor.intercept(command, this);
    });
  }

  #applyNow(command: Command): Step {
    const now = this.clock.now();
    const server = this.clock.server?.read() ?? null;
    const date = (this.clock.wallTime?.() ?? now) + (server?.offset ?? 0);
    return this.apply(command, { now, date, server });
  }
}
