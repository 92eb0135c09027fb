// The rules for a timer whose duration or deadline comes from a framework's data, where it can
// change and may not be known yet. Angular and React both go by them.

import type { SchedulerLike } from 'rxjs';
import { engines, type CountdownTimer } from '../countdown-timer.js';
import type { Engine } from '../engine/engine.js';
import { areSame, isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import { FollowingTimer, type RunHooks } from './following-timer.js';

export class Follower {
  readonly timer: CountdownTimer;
  readonly engine: Engine;
  /** Whether the value so far is only a stand-in, such as the default of an input not yet bound. */
  isProvisional = false;
  #followed = NO_SETTINGS;
  /** The timer has other settings than these once something else has set or restored it. */
  #applied = NO_SETTINGS;

  constructor(scheduler: SchedulerLike, hooks: RunHooks = {}) {
    this.timer = new FollowingTimer(scheduler, hooks);
    this.engine = engines.of(this.timer);
  }

  /** A new value begins a fresh run if the timer was running, or if it starts by itself. */
  follow(settings: Settings, autoStart: boolean): void {
    const shouldRun = autoStart || this.timer.isRunning();
    if (this.take(settings) && shouldRun && isConfigured(settings)) {
      this.engine.send({ type: 'start' });
    }
  }

  /** Leaves the timer idle with a new value, and says whether there was one. */
  take(settings: Settings): boolean {
    const isNew = !areSame(settings, this.#followed) && !this.#yieldsToRestored(settings);
    this.skip(settings);
    if (isNew) {
      this.engine.send({ type: 'set', settings });
      this.#applied = this.engine.state.settings;
    }
    return isNew;
  }

  /** Counts a value as followed, and leaves the timer as it is. */
  skip(settings: Settings): void {
    this.#followed = settings;
  }

  /** A run that was restored before the first real value came is kept, unless its deadline is off. */
  #yieldsToRestored(settings: Settings): boolean {
    const isFirstValue = this.isProvisional || !isConfigured(this.#followed);
    const present = this.engine.state.settings;
    const wasRestored = present !== this.#applied && isConfigured(present);
    return isFirstValue && wasRestored && (settings.until ?? present.until) === present.until;
  }
}
