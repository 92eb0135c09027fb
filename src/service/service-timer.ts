import type { SchedulerLike } from 'rxjs';
import { CountdownTimer } from '../countdown-timer.js';
import { Internals } from '../util/internals.js';

interface Listing {
  readonly id: number;
  readonly timers: Map<number, CountdownTimer>;
}

const listings = /* @__PURE__ */ new Internals<Listing>();

/** A timer with an id, listed among its service's timers until it is removed or disposed. */
export class ServiceTimer extends CountdownTimer {
  constructor(id: number, timers: Listing['timers'], scheduler: SchedulerLike) {
    super({ scheduler });
    listings.attach(this, { id, timers: timers.set(id, this) });
  }

  override getId(): number {
    return listings.of(this).id;
  }

  // Not on completion of a stream: inside a handler that would come after `dispose()` returned.
  override dispose(): this {
    const { id, timers } = listings.of(this);
    timers.delete(id);
    return super.dispose();
  }
}
