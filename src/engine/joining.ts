// The rule for joining a stream.
//
// A moment is the events of one step. It is raised when the machine yields it, and published when
// its turn in the mailbox comes. A new subscriber hears the moments raised after it joined. It also
// hears the rest of the moment being published, so that `switchMap` from one stream to the next
// misses nothing, unless its handler has given a command first and so has moved on from that moment.

import type { Subject, Subscriber } from 'rxjs';

export class Joining {
  /** Moments are published in the order they were raised, so these counts also number them. */
  raised = 0;
  published = 0;
  handlerGaveCommand = false;

  join<T>(subject: Subject<T>, subscriber: Subscriber<T>): void {
    subscriber.add(subject.subscribe(new Listener(this, subscriber)));
  }
}

/**
 * RxJS catches and reports what an observer throws, so no subscriber can stall the others. The
 * fields are not `#private`, since `useDeprecatedNextContext` calls the methods on a derived object.
 */
class Listener<T> {
  private readonly joining: Joining;
  private readonly subscriber: Subscriber<T>;
  private readonly lastMissed: number;
  private readonly joinedDuring: number | null;

  constructor(joining: Joining, subscriber: Subscriber<T>) {
    this.joining = joining;
    this.subscriber = subscriber;
    this.lastMissed = joining.raised;
    this.joinedDuring = joining.handlerGaveCommand ? null : joining.published;
  }

  next(value: T): void {
    const moment = this.joining.published;
    if (moment <= this.lastMissed && moment !== this.joinedDuring) return;
    this.joining.handlerGaveCommand = false;
    this.subscriber.next(value);
  }

  complete(): void {
    this.subscriber.complete();
  }
}
