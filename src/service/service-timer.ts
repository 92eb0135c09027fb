import type { SchedulerLike } from 'rxjs';
import { CountdownTimer } from '../countdown-timer.js';

/** A timer with an id, listed in its service's registry until it is removed or disposed. */
export class ServiceTimer extends CountdownTimer {
  readonly #id: number;
  readonly #registry: Map<number, CountdownTimer>;

  constructor(id: number, registry: Map<number, CountdownTimer>, scheduler: SchedulerLike) {
    super({ scheduler });
    this.#id = id;
    this.#registry = registry.set(id, this);
  }

  override getId(): number {
    return this.#id;
  }

  // Not on completion of a stream: inside a handler that would come after `dispose()` returned.
  override dispose(): this {
    this.#registry.delete(this.#id);
    return super.dispose();
  }
}
