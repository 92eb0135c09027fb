import type { SchedulerLike } from 'rxjs';
import { CountdownTimer, engines } from '../countdown-timer.js';
import { Internals } from '../internals.js';
import { isConfigured } from '../machine/settings.js';

/** For a framework that tells of a new value only later, and so must be asked for it. */
export interface RunHooks {
  beforeRun?(): void;
  afterRun?(): void;
  afterRestore?(): void;
}

const hooks = /* @__PURE__ */ new Internals<RunHooks>();

/** A timer on which the commands that begin a run do nothing while its value is not known. */
export class FollowingTimer extends CountdownTimer {
  constructor(scheduler: SchedulerLike, runHooks: RunHooks) {
    super({ scheduler });
    hooks.attach(this, runHooks);
  }

  override start(): this {
    return ifKnown(this, () => super.start());
  }

  override restart(): this {
    return ifKnown(this, () => super.restart());
  }

  override seek(elapsed: number): this {
    return ifKnown(this, () => super.seek(elapsed));
  }

  override restore(snapshot: unknown): this {
    super.restore(snapshot);
    hooks.of(this).afterRestore?.();
    return this;
  }
}

function ifKnown<Timer extends FollowingTimer>(timer: Timer, command: () => void): Timer {
  const engine = engines.of(timer);
  hooks.of(timer).beforeRun?.();
  // A disposed timer refuses the command, whether or not its value is known.
  if (isConfigured(engine.state.settings) || engine.stateAtDisposal) command();
  hooks.of(timer).afterRun?.();
  return timer;
}
