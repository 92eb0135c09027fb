import type { CountdownTimer } from '../countdown-timer.js';

/**
 * The timers of one sketch. They are held weakly, so a sketch that runs for days keeps none that it
 * has let go of. A running timer is never let go of: its wait holds it.
 */
export class SketchTimers {
  readonly #timers = new Set<WeakRef<CountdownTimer>>();
  readonly #collected = new FinalizationRegistry<WeakRef<CountdownTimer>>((reference) =>
    this.#timers.delete(reference),
  );
  #removed = false;

  add(timer: CountdownTimer): void {
    const reference = new WeakRef(timer);
    this.#timers.add(reference);
    this.#collected.register(timer, reference);
    // p5 2.x goes on to run `setup()` for a sketch that was removed before it. Let that code finish.
    if (this.#removed) queueMicrotask(() => timer.dispose());
  }

  dispose(): void {
    this.#removed = true;
    for (const reference of this.#timers) reference.deref()?.dispose();
  }
}
