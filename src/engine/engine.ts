// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> steps -> mailbox -> streams
//                 ^                                       |
//                 +---------------- alarm <---------------+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits, in the mailbox. The alarm is set last, when the handlers have returned.

import { Observable, scan, Subject } from 'rxjs';
import type { Command, Prompt, StampedCommand, UserCommand } from '../machine/command.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { INITIAL, type State } from '../machine/state.js';
import { quiet, type Step } from '../machine/step.js';
import { timeLeftOf, timeUntilNextEvent } from '../machine/timeline.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import type { Clock } from './clock.js';
import { Mailbox, type Recipient } from './mailbox.js';
import type { Partner, SharedEngine } from './partner.js';
import { Streams } from './streams.js';

const FIRST_STEP = quiet(INITIAL);

export class Engine implements Recipient<Step>, SharedEngine {
  readonly clock: Clock;
  partner: Partner | undefined;
  /** Whether a moment is with its handlers. */
  isDelivering = false;
  /** The state as it stood when the timer was disposed, if it has been. */
  stateAtDisposal: State | undefined;
  readonly #commands = new Subject<StampedCommand>();
  readonly #mailbox = new Mailbox<Step>(this);
  readonly #streams = new Streams(toCountdownState(INITIAL));
  readonly #alarm: Alarm;
  #latest = FIRST_STEP;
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

  /** A reading is a command, so a clock that then goes back cannot take it back. It emits nothing. */
  read(): State {
    return this.apply({ type: 'read' }).state;
  }

  /** Gives a user's command, once what is overdue is delivered. `judge` may refuse it by throwing. */
  send(command: UserCommand, judge?: (state: State) => void): void {
    this.#submit({ type: 'catchUp', before: command });
    judge?.(this.state);
    this.#streams.audience.handlerGaveCommand = true;
    this.#submit(command);
  }

  /** Delivers what is due. */
  wake(): void {
    this.#submit({ type: 'wake' });
  }

  whenTimeLeft(level: number): Observable<void> {
    return new Observable((subscriber) => {
      // A handler joins as of the moment that it is handling, however long that has taken.
      if (!this.isDelivering) this.#submit({ type: 'watch' });
      this.inOneGo(() => this.#streams.joinLevel(level, subscriber));
    });
  }

  nextLevel(timeLeft: number): number | undefined {
    return this.#streams.levels.next(timeLeft);
  }

  /** A suspended timer keeps its time and takes commands, but holds no wait. */
  setSuspended(isSuspended: boolean): void {
    if (isSuspended === this.#isSuspended) return;
    this.#isSuspended = isSuspended;
    this.inOneGo(() => this.read());
  }

  dispose(): void {
    this.#streams.audience.handlerGaveCommand = true;
    this.inOneGo(() => {
      const stood = this.read();
      this.apply({ type: 'dispose' });
      this.stateAtDisposal ??= stood;
    });
  }

  /** Runs `work`, then delivers what it raised and sets the alarm afresh. */
  inOneGo(work: () => void): void {
    this.#alarm.cancelWait();
    this.#mailbox.open(work);
  }

  /** Stamps a command with the time and puts it through `scan`. It delivers nothing. */
  apply(command: Command): Step {
    if (this.stateAtDisposal) return quiet(this.state);
    const now = this.clock.now();
    const date = this.clock.wallTime?.() ?? now;
    this.#commands.next({ command, now, date, fromHandler: this.isDelivering });
    return this.#latest;
  }

  /** Applies a command, or has the partner see to it, and delivers what that raised. */
  #submit(command: UserCommand | Prompt): void {
    this.#mailbox.open(() =>
      this.partner ? this.partner.intercept(command) : this.apply(command),
    );
  }

  deliver({ state, events }: Step): void {
    this.isDelivering = true;
    this.#streams.publish(events);
    // The alarm must allow for the time that handlers took. Only a moment that showed a state may
    // raise another, or a clock that moves with every reading would keep this going for ever.
    if (this.clock.now() !== state.now) {
      if (events[0]?.type === 'state') this.#submit({ type: 'handled' });
      else this.read();
    }
    this.isDelivering = false;
  }

  settle(): void {
    const { state } = this;
    if (state.status === 'running' && !this.#isSuspended) {
      const level = this.nextLevel(state.levelsBelow) ?? -Infinity;
      const wait = Math.min(timeUntilNextEvent(state), timeLeftOf(state) - level);
      this.#alarm.set(this.partner?.adjustWait(wait) ?? wait, state.now);
    } else {
      this.#alarm.turnOff();
      if (this.stateAtDisposal) this.#streams.complete(toCountdownState(state));
    }
  }
}
