import { noop } from 'rxjs';
import { whenPageIsShown } from '../engine/page-shown.js';
import type { Seam } from '../engine/seam.js';

export type Run = (work: () => void) => void;

/** The timers that a correction would change. While there are none, nothing is listened to. */
export class Attendees {
  readonly #engines = new Map<Seam, Run>();
  readonly #onPageShown: () => void;
  #stopWatchingPage: (() => void) | undefined;

  constructor(onPageShown: () => void) {
    this.#onPageShown = onPageShown;
  }

  get isEmpty(): boolean {
    return this.#engines.size === 0;
  }

  add(engine: Seam, run: Run): void {
    this.#engines.set(engine, run);
    this.#stopWatchingPage ??= whenPageIsShown(this.#onPageShown);
  }

  delete(engine: Seam): void {
    this.#engines.delete(engine);
    if (!this.isEmpty) return;
    this.#stopWatchingPage?.();
    this.#stopWatchingPage = undefined;
  }

  wakeAll(): void {
    const all = [...this.#engines];
    for (const run of new Set(this.#engines.values())) {
      run(() => {
        for (const [engine] of all.filter(([, own]) => own === run)) {
          engine.bypass(noop); // The wait that it holds was for another time.
          engine.send({ type: 'wake' });
        }
      });
    }
  }
}
