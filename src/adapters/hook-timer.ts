import { defer, type Observable } from 'rxjs';
import { CountdownTimer, engines } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { Internals } from '../internals.js';
import { isConfigured } from '../machine/settings.js';

/** Lets a binding apply the latest options just before the app uses the timer. */
export interface TimerListener {
  /** The app is about to read the timer, command it, subscribe to `state$` or persist it. */
  beforeUse?(): void;
  /** The app is about to call `start`, `restart`, `seek` or `restore`. */
  beforeRun?(): void;
  /** The app has called `start`, `restart` or `seek`. */
  afterRun?(): void;
}

const links = /* @__PURE__ */ new Internals<{ listener: TimerListener; countsAsUse: boolean }>();

/** The `timer` in a hook's result. `start`, `restart` and `seek` do nothing while it has no value. */
export class HookTimer extends CountdownTimer {
  constructor(scheduler: Clock) {
    super({ scheduler });
    links.attach(this, { listener: {}, countsAsUse: true });
  }

  override start(): this {
    return ifKnown(this, 'start', () => super.start());
  }

  override restart(): this {
    return ifKnown(this, 'restart', () => super.restart());
  }

  override seek(elapsed: number): this {
    return ifKnown(this, 'seek', () => super.seek(elapsed));
  }

  override restore(snapshot: unknown): this {
    // Apply pending options first, so that they do not overwrite the restored run.
    links.of(this).listener.beforeRun?.();
    return super.restore(snapshot);
  }

  override whenTimeLeft(ms: number): Observable<void> {
    return withoutCountingAsUse(this, () => super.whenTimeLeft(ms));
  }

  override dispose(): this {
    return withoutCountingAsUse(this, () => super.dispose());
  }
}

/** From now on, calls the listener whenever the timer is used. */
export function listenToUse(timer: HookTimer, listener: TimerListener): void {
  const link = Object.assign(links.of(timer), { listener });
  const { state$ } = timer;
  // Every getter and command, and `persist`, begins by looking up the timer's engine.
  engines.onAccess(timer, () => link.countsAsUse && listener.beforeUse?.());
  Object.assign(timer, { state$: defer(() => (listener.beforeUse?.(), state$)) });
}

function ifKnown<Timer extends HookTimer>(timer: Timer, name: string, command: () => void): Timer {
  const { listener } = links.of(timer);
  const engine = engines.of(timer);
  checkNotDisposed(name, engine);
  listener.beforeRun?.();
  if (isConfigured(engine.read().settings)) command();
  listener.afterRun?.();
  return timer;
}

function withoutCountingAsUse<T>(timer: HookTimer, call: () => T): T {
  const link = links.of(timer);
  link.countsAsUse = false;
  try {
    return call();
  } finally {
    link.countsAsUse = true;
  }
}
