import type { Seam } from '../engine/seam.js';
import { warnOfUnits } from '../input/units.js';
import { dateOf, isConfigured, NO_SETTINGS } from '../machine/settings.js';
import { areSameData, isKnown, NO_DATA, valueOf, type Data } from './data.js';
import { blank, followCommand, forget } from './follow-command.js';

/** Remembers the data so far, and sends the timer a command when it changes. */
export class DataFollower {
  /** Whether the value so far may be only a stand-in, such as the default of an input not yet bound. */
  hasStandIn: boolean;
  readonly #engine: Seam;
  #latest: Data | undefined;
  #lastKnown: Data | undefined;
  /** The timer has other settings than these once something else has set or restored it. */
  #applied = NO_SETTINGS;
  #yieldsToRestored = true;

  constructor(engine: Seam, hasStandIn: boolean) {
    this.#engine = engine;
    this.hasStandIn = hasStandIn;
  }

  follow(now: Data, starts: boolean | undefined): void {
    const latest = this.#latest;
    if (latest && areSameData(latest, now)) return;
    const before = this.#lastKnown ?? latest ?? NO_DATA;
    this.#latest = now;
    if (isKnown(now)) this.#lastKnown = now;

    const { settings, status, date } = this.#engine.read();
    if (valueOf(now.settings) !== valueOf(before.settings)) warnOfUnits(now.settings, date);
    const hadNoRealValue = this.hasStandIn || !latest || !isKnown(latest);
    const isRestored = isConfigured(settings) && settings !== this.#applied;
    const yields = this.#yieldsToRestored && hadNoRealValue && isRestored;
    // A timer that has never had a value has none to lose, and may still be restored or persisted.
    if (this.#yieldsToRestored && !this.#lastKnown) return;

    this.#engine.send(
      followCommand({ before, now, yields, wasRunning: status === 'running', starts }),
    );
    if (!yields) this.#applied = this.#engine.read().settings;
  }

  /** As after a reload: the timer knows nothing, and the next data decides whether a stored run stays. */
  startOver(): void {
    this.#latest = this.#lastKnown = undefined;
    this.#yieldsToRestored = false;
    this.#engine.bypass((machine) =>
      machine.apply({
        type: 'rule',
        step: (state) => forget(blank(state)),
      }),
    );
  }

  /** With no finish for the time that has gone by. */
  beginDurationAfresh(): void {
    this.#engine.bypass((machine) => {
      const { settings, status } = machine.state;
      const isOwnDuration = settings === this.#applied && dateOf(settings) === null;
      if (isOwnDuration && status === 'running') machine.apply({ type: 'restart' });
    });
  }
}
