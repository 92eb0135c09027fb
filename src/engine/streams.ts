// The Subjects behind a timer's streams, and the rule for what a new subscriber receives.
//
// A step is queued when the machine returns it, and emitted when its turn in the mailbox comes. A
// new subscriber receives the steps that are queued after it subscribed. If it subscribes from a
// handler, it also receives the rest of the step that is being emitted, so that a `switchMap` from
// one stream to the next misses nothing. The exception is a handler that has given a command first:
// that command has made the step out of date.

import { Subject, type Subscriber } from 'rxjs';
import type { CountdownState } from '../machine/countdown-state.js';
import type { TimerEvent } from '../machine/step.js';
import { callAsObserver } from '../util/handlers.js';
import { Thresholds } from './thresholds.js';

/** Turns the events of each step into emissions of `state$`, `whenTimeLeft`, `tick$` and `finish$`. */
export class Streams {
  /** Steps are emitted in the order that they were queued, so these two counts also number them. */
  queuedSteps = 0;
  emittedSteps = 0;
  handlerGaveCommand = false;
  readonly #states = new Subject<CountdownState>();
  readonly thresholds = new Thresholds();
  readonly #ticks = new Subject<number>();
  readonly #finishes = new Subject<void>();
  #latest: CountdownState;
  #isComplete = false;

  constructor(initial: CountdownState) {
    this.#latest = initial;
  }

  noteQueued(events: readonly TimerEvent[]): void {
    this.queuedSteps++;
    for (const event of events) if (event.type === 'state') this.#latest = event.state;
  }

  emit(events: readonly TimerEvent[]): void {
    this.emittedSteps++;
    for (const event of events) {
      if (event.type === 'state') emitIfObserved(this.#states, event.state);
      else if (event.type === 'thresholds') this.thresholds.emit(event);
      else if (event.type === 'tick') emitIfObserved(this.#ticks, event.timeLeft);
      else this.#finishes.next();
    }
  }

  subscribeToStates(subscriber: Subscriber<CountdownState>): void {
    if (!this.#isComplete) this.#subscribe(this.#states, subscriber);
    callAsObserver((state) => subscriber.next(state), this.#latest);
    if (this.#isComplete) subscriber.complete();
  }

  subscribeToTicks(subscriber: Subscriber<number>): void {
    this.#subscribe(this.#ticks, subscriber);
  }

  subscribeToFinishes(subscriber: Subscriber<void>): void {
    this.#subscribe(this.#finishes, subscriber);
  }

  /** On a disposed timer, the engine completes the new Subject as soon as its mailbox closes. */
  subscribeToThreshold(threshold: number, subscriber: Subscriber<void>): void {
    this.#subscribe(this.thresholds.subjectFor(threshold), subscriber);
    subscriber.add(() => this.thresholds.dropIfUnobserved(threshold));
  }

  /** `last` is not emitted. It is the first value for those who subscribe afterwards. */
  complete(last: CountdownState): void {
    this.#latest = last;
    this.#isComplete = true;
    const streams = [this.#states, this.thresholds, this.#ticks, this.#finishes];
    for (const stream of streams) stream.complete();
  }

  #subscribe<T>(subject: Subject<T>, subscriber: Subscriber<T>): void {
    subscriber.add(subject.subscribe(new StepFilter(this, subscriber)));
  }
}

/**
 * An observer that applies the rule at the top of this file to one subscriber. RxJS catches what
 * an observer throws, and rethrows it later, so no subscriber can stall the others. The fields are not
 * `#private`, since RxJS's `useDeprecatedNextContext` calls the methods on a derived object.
 */
class StepFilter<T> {
  private readonly streams: Streams;
  private readonly subscriber: Subscriber<T>;
  private readonly lastEarlierStep: number;
  private readonly currentStep: number | null;

  constructor(streams: Streams, subscriber: Subscriber<T>) {
    this.streams = streams;
    this.subscriber = subscriber;
    this.lastEarlierStep = streams.queuedSteps;
    this.currentStep = streams.handlerGaveCommand ? null : streams.emittedSteps;
  }

  next(value: T): void {
    const step = this.streams.emittedSteps;
    if (step <= this.lastEarlierStep && step !== this.currentStep) return;
    this.streams.handlerGaveCommand = false;
    this.subscriber.next(value);
  }

  complete(): void {
    this.subscriber.complete();
  }
}

/** Most timers have no subscriber on one of these streams, and even an empty `next` takes time. */
function emitIfObserved<T>(subject: Subject<T>, value: T): void {
  if (subject.observed) subject.next(value);
}
