// Runs the pure machine against a scheduler.
//
//   command -> Subject -> scan(transition) -> steps -> mailbox -> streams
//                 ^                                       |
//                 +---------------- alarm <---------------+
//
// Commands apply at once, from inside a handler too, so the getters always show them. Only their
// events are queued, in the mailbox. The alarm is set last, when all handlers have returned.

import { noop, Observable, scan, Subject } from 'rxjs';
import type { Command, InternalCommand, StampedCommand, UserCommand } from '../machine/command.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { INITIAL, type Reading, type State } from '../machine/state.js';
import { withoutEvents, type Step } from '../machine/step.js';
import { timeLeftOf, timeUntilWake } from '../machine/timeline.js';
import { transition } from '../machine/transition.js';
import { Alarm } from './alarm.js';
import { readClock, type Clock, type WakeableTimer } from './clock.js';
import type { Interceptor, Machine } from './interceptor.js';
import { Mailbox, type Recipient } from './mailbox.js';
import { Streams } from './streams.js';

const FIRST_STEP = withoutEvents(INITIAL);
const WAKE = { type: 'wake' } as const;

/** One timer's pipeline, streams and alarm. */
export class Engine implements WakeableTimer, Machine, Recipient {
  readonly clock: Clock;
  interceptor: Interceptor | undefined;
  /** For a hook that puts off applying its options: called before the app uses the timer. */
  beforeUse: (() => void) | undefined;
  /** The state as it stood when the timer was disposed, if it has been. */
  stateAtDisposal: State | undefined;
  /** Whether `send` is at work, and was not called by one of this timer's own handlers. */
  isInCommand = false;
  readonly #commands = new Subject<StampedCommand>();
  readonly #mailbox = new Mailbox(this);
  readonly #streams = new Streams(toCountdownState(INITIAL));
  readonly #alarm: Alarm;
  #latest = FIRST_STEP;
  /** Whether handlers are being called with the events of a step. */
  #isDelivering = false;
  #isSuspended = false;

  readonly state$ = new Observable<CountdownState>((subscriber) => {
    this.beforeUse?.();
    // The handler of the first value may give commands too, and their events must be queued.
    this.#mailbox.open(() => this.#streams.subscribeToStates(subscriber));
  });
  readonly tick$ = new Observable<number>((subscriber) =>
    this.#streams.subscribeToTicks(subscriber),
  );
  readonly finish$ = new Observable<void>((subscriber) =>
    this.#streams.subscribeToFinishes(subscriber),
  );

  constructor(clock: Clock) {
    this.clock = clock;
    this.#alarm = new Alarm(clock, this);
    const nextStep = clock.server?.createTransition() ?? transition;
    this.#commands
      .pipe(scan((step, command) => nextStep(step.state, command), FIRST_STEP))
      .subscribe((step) => {
        this.#latest = step;
        if (step.events.length === 0) return;
        this.#alarm.cancelWait();
        this.#streams.noteQueued(step.events);
        this.#mailbox.post(step);
      });
  }

  /** The state as of the latest command. `read()` returns the state as of now. */
  get state(): State {
    return this.#latest.state;
  }

  /** A suspended timer keeps its time and takes commands, but sets no alarm. */
  get isSuspended(): boolean {
    return this.#isSuspended;
  }

  set isSuspended(isSuspended: boolean) {
    if (isSuspended === this.#isSuspended) return;
    this.#isSuspended = isSuspended;
    if (this.state.status === 'running' || this.state.server) this.resetAlarm();
  }

  /**
   * Returns the state as of now, and emits nothing. Reading is a command too, so a clock that is then
   * set back cannot undo what a getter showed.
   */
  read(): State {
    return this.#applyNow({ type: 'read' }).state;
  }

  /**
   * Gives a command as a program does: after what is overdue, and through the interceptor. `checkState`
   * sees the state once what was overdue has been emitted, and may throw to refuse the command.
   */
  send(command: UserCommand, checkState?: (state: State) => void): void {
    const wasInCommand = this.isInCommand;
    this.isInCommand ||= !this.#isDelivering;
    try {
      this.#dispatch({ type: 'catchUp', before: command });
      checkState?.(this.state);
      this.#streams.handlerGaveCommand = true;
      this.#dispatch(command);
    } finally {
      this.isInCommand = wasInCommand;
    }
  }

  wake(): void {
    // The alarm is set after every delivery. A handler that could skip it might loop for ever.
    if (!this.#isDelivering) this.#dispatch(WAKE);
  }

  /** Lets `work` apply commands that skip the interceptor. Their events follow when it returns. */
  applyDirectly(work: (machine: Machine) => void): void {
    this.#alarm.cancelWait();
    this.#mailbox.open(() => {
      this.read();
      work(this);
    });
  }

  resetAlarm(): void {
    this.applyDirectly(noop); // The mailbox has the alarm set whenever it closes.
  }

  whenTimeLeft(threshold: number): Observable<void> {
    return new Observable((subscriber) => {
      // A handler subscribes as of the event that it is handling, however long it has taken.
      if (!this.#isDelivering) this.#dispatch({ type: 'checkThresholds' });
      this.#alarm.cancelWait();
      this.#mailbox.open(() => this.#streams.subscribeToThreshold(threshold, subscriber));
    });
  }

  dispose(): void {
    this.#streams.handlerGaveCommand = true;
    this.applyDirectly(({ state }) => {
      this.apply({ type: 'dispose' });
      this.stateAtDisposal ??= state;
    });
  }

  // As a `Machine`, for an interceptor and for `applyDirectly`.

  apply(command: Command, { now, date, server }: Reading = this.state): Step {
    if (this.stateAtDisposal) return withoutEvents(this.state);
    this.#commands.next({ command, now, date, server, fromHandler: this.#isDelivering });
    return this.#latest;
  }

  nextThreshold(timeLeft: number): number | undefined {
    return this.#streams.thresholds.next(timeLeft);
  }

  // As the mailbox's `Recipient`.

  deliver({ state, events }: Step): void {
    this.#isDelivering = true;
    try {
      this.#streams.emit(events);
      if (this.clock.now() === state.now) return;
      // The handlers took time, which the alarm must allow for. Only a step that emitted a state may
      // cause another step here, or a clock that moves at every reading would make an endless loop.
      if (events[0]?.type === 'state') this.#dispatch({ type: 'handlersReturned' });
      else this.read();
    } finally {
      this.#isDelivering = false;
    }
  }

  afterDelivery(): void {
    const { state } = this;
    if (state.status === 'running' && !this.#isSuspended) {
      const threshold = this.nextThreshold(state.lastCheckedTimeLeft);
      const exact = timeUntilWake(state, threshold);
      // In overtime, there is no threshold and no finish left to be on time for.
      const longest = state.finish === 'emitted' ? Infinity : timeLeftOf(state) - (threshold ?? 0);
      const wait = this.clock.longList?.adjustWait(exact, this, state, longest) ?? exact;
      this.#alarm.set(this.interceptor?.adjustWait(wait, this) ?? wait, state.now);
    } else {
      this.#alarm.turnOff();
      this.clock.longList?.forget(this);
      if (this.stateAtDisposal) this.#streams.complete(toCountdownState(state));
    }
    this.clock.server?.track(this, this.stateAtDisposal ? INITIAL : state);
  }

  /** Passes a command to the interceptor, or else to the machine, and emits its events. */
  #dispatch(command: UserCommand | InternalCommand): void {
    this.#mailbox.open(() => {
      if (!this.interceptor) return void this.#applyNow(command);
      this.read();
      this.interceptor.intercept(command, this);
    });
  }

  #applyNow(command: Command): Step {
    return this.apply(command, readClock(this.clock));
  }
}
