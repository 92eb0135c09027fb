import { defer, type Observable } from 'rxjs';
import { CountdownTimer, engines } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { Internals } from '../internals.js';
import { isConfigured } from '../machine/settings.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { restart } from '../machine/user-commands.js';
import { pause } from './data-change.js';

/** Lets a binding apply the latest options just before the app uses the timer. */
export interface TimerListener {
  /** The app is about to read the timer, command it, subscribe to `state$` or persist it. */
  beforeUse?(): void;
  /** The app is about to call `start`, `restart`, `seek` or `restore`. */
  beforeRun?(): void;
  /** The app has called `start`, `restart` or `seek`. */
  afterRun?(): void;
}

interface Link {
  /** Whether the hook's `paused` option is `true`. */
  readonly mustStayPaused: () => boolean;
  listener: TimerListener;
  countsAsUse: boolean;
}

const links = /* @__PURE__ */ new Internals<Link>();

/**
 * The `timer` in a hook's result. `start`, `restart` and `seek` do nothing while it has no value, and
 * do not make it run while `paused` is `true`.
 */
export class HookTimer extends CountdownTimer {
  constructor(scheduler: Clock, mustStayPaused: () => boolean) {
    super({ scheduler });
    links.attach(this, { mustStayPaused, listener: {}, countsAsUse: true });
  }

  override start(): this {
    return ifKnown(this, 'start', () => {
      if (!links.of(this).mustStayPaused()) super.start();
    });
  }

  override restart(): this {
    return ifKnown(this, 'restart', () => {
      if (!links.of(this).mustStayPaused()) super.restart();
      else engines.of(this).send({ type: 'applyStep', step: restartPaused });
    });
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

function restartPaused(state: State): Step {
  const restarted = restart(state);
  return restarted.events.length > 0 ? pause(restarted.state) : restarted;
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
