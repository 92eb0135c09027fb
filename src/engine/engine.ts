// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> steps -> mailbox -> streams
//                 ^                                       |
//                 +---------------- alarm <---------------+
//
// A command goes through `scan` at once, from inside a handler too, so the getters always show it.
// Only the telling waits, in the mailbox. The alarm is set last, when the handlers have returned.

import { Observable, scan, Subject } from 'rxjs';
import type { Command, StampedCommand, UserCommand } from '../machine/command.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { INITIAL, type State } from '../machine/state.js';
import { quiet, type Step } from '../machine/step.js';
import { timeLeftOf, timeUntilNextEvent } from '../machine/timeline.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import type { Clock } from './clock.js';
import { Mailbox, type Recipient } from './mailbox.js';
import { Streams } from './streams.js';

export class Engine implements Recipient<Step> {
  /** As of the latest command. `read()` gives the state as of now. */
  state = INITIAL;
  /** The state as it stood when the timer was disposed, if it has been. */
  stateAtDisposal: State | undefined;
  /** Whether a moment is with its handlers. */
  isDelivering = false;
  readonly clock: Clock;
  readonly #alarm: Alarm;
  #isSuspended = false;
  readonly #commands = new Subject<StampedCommand>();
  readonly #streams = new Streams(toCountdownState(INITIAL));
  readonly #mailbox = new Mailbox<Step>(this);

  readonly state$ = new Observable<CountdownState>((subscriber) =>
    // The first value goes to a handler like any other, so what it commands must wait its turn.
    this.#mailbox.open(() => this.#streams.joinStates(subscriber)),
  );
  readonly tick$ = new Observable<number>((subscriber) =>
    this.#streams.audience.join(this.#streams.ticks, subscriber),
  );
  readonly finish$ = new Observable<void>((subscriber) =>
    this.#streams.audience.join(this.#streams.finishes, subscriber),
  );

  constructor(clock: Clock) {
    this.clock = clock;
    this.#alarm = new Alarm(clock, () => this.wake());
    this.#commands
      .pipe(scan((step, command) => transition(step.state, command), quiet(INITIAL)))
      .subscribe((step) => {
        this.state = step.state;
        if (step.events.length === 0) return;
        this.#alarm.cancelWait();
        this.#streams.raise(step.events);
        this.#mailbox.post(step);
      });
  }

  whenTimeLeft(level: number): Observable<void> {
    return new Observable((subscriber) => {
      // A handler joins as of the moment that it is handling, however long that has taken.
      if (!this.isDelivering) this.#mailbox.open(() => this.#apply({ type: 'watch' }));
      this.#mailbox.open(() => {
        this.#streams.joinLevel(level, subscriber);
        this.#alarm.cancelWait();
      });
    });
  }

  /** Gives a user's command, once what is overdue is delivered. `judge` may refuse it by throwing. */
  send(command: UserCommand, judge?: (state: State) => void): void {
    this.#mailbox.open(() => this.#apply({ type: 'catchUp', before: command }));
    judge?.(this.state);
    this.#streams.audience.handlerGaveCommand = true;
    this.#mailbox.open(() => this.#apply(command));
  }

  /** Delivers what is due. */
  wake(): void {
    this.#mailbox.open(() => this.#apply({ type: 'wake' }));
  }

  /** A reading is a command, so a clock that then goes back cannot take it back. It emits nothing. */
  read(): State {
    this.#apply({ type: 'read' });
    return this.state;
  }

  /** A suspended timer keeps its time and takes commands, but holds no wait. */
  setSuspended(isSuspended: boolean): void {
    this.#isSuspended = isSuspended;
    this.#mailbox.open(() => this.read());
  }

  dispose(): void {
    this.#streams.audience.handlerGaveCommand = true;
    this.#mailbox.open(() => {
      const stood = this.read();
      this.#apply({ type: 'dispose' });
      this.stateAtDisposal ??= stood;
      this.#alarm.turnOff();
    });
  }

  /** Stamps a command with the time and puts it through `scan`. It delivers nothing. */
  #apply(command: Command): void {
    if (this.stateAtDisposal) return;
    const now = this.clock.now();
    const date = this.clock.wallTime?.() ?? now;
    this.#commands.next({ command, now, date, fromHandler: this.isDelivering });
  }

  deliver({ state, events }: Step): void {
    this.isDelivering = true;
    this.#streams.publish(events);
    // The alarm must allow for the time that handlers took. Only a moment that showed a state may
    // raise another, or a clock that moves with every reading would keep this going for ever.
    if (this.clock.now() !== state.now) {
      this.#apply({ type: events[0]?.type === 'state' ? 'handled' : 'read' });
    }
    this.isDelivering = false;
  }

  settle(): void {
    const { state } = this;
    if (this.stateAtDisposal) return this.#streams.complete(toCountdownState(state));
    if (state.status !== 'running' || this.#isSuspended) return this.#alarm.turnOff();
    const level = this.#streams.levels.next(state.levelsBelow) ?? -Infinity;
    this.#alarm.set(Math.min(timeUntilNextEvent(state), timeLeftOf(state) - level), state.now);
  }
}
