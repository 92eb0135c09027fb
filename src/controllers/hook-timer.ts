import { CountdownTimer, engines, engineToUse } from '../countdown-timer.js';
import { wallTime, type Clock } from '../engine/clock.js';
import { readReport, type CountdownReport } from '../input/report.js';
import { fromSnapshot, type SavedRun } from '../input/snapshot.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { isConfigured } from '../machine/settings.js';
import type { State } from '../machine/state.js';
import { emitState, type Step } from '../machine/step.js';
import { restart, restore } from '../machine/user-commands.js';
import { Internals } from '../util/internals.js';
import { pause } from './data-change.js';

/** Lets a binding apply the latest options just before the app uses the timer. */
export interface TimerListener {
  /** The app is about to read the timer, command it, subscribe to `state$` or persist it. */
  beforeUse?(): void;
  /** The app is about to call `start`, `restart`, `seek` or `restore`. */
  beforeRunCommand?(): void;
  /** The app has called `start`, `restart` or `seek`. */
  afterRunCommand?(): void;
}

interface Link {
  /** Whether the hook's `paused` option is `true`. */
  readonly mustStayPaused: () => boolean;
  listener: TimerListener;
}

const links = /* @__PURE__ */ new Internals<Link>();

/**
 * The `timer` in a hook's result. `start`, `restart` and `seek` do nothing while it has no value, and
 * no command makes it run while `paused` is `true`.
 */
export class HookTimer extends CountdownTimer {
  constructor(scheduler: Clock, mustStayPaused: () => boolean) {
    super({ scheduler });
    links.attach(this, { mustStayPaused, listener: {} });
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
    links.of(this).listener.beforeRunCommand?.();
    if (!links.of(this).mustStayPaused()) return super.restore(snapshot);
    const saved = fromSnapshot(snapshot);
    const engine = engineToUse(this);
    checkNotDisposed('restore', engine);
    // As with any `restore`, nothing that is overdue in the old run is emitted first.
    engine.send({ type: 'sync', step: (state) => restorePaused(state, saved) });
    return this;
  }

  override sync(report: CountdownReport): this {
    const runs = readReport(report, wallTime(engineToUse(this).clock)).status === 'running';
    return super.sync(
      runs && links.of(this).mustStayPaused() ? { ...report, paused: true } : report,
    );
  }
}

/** From now on, calls the listener whenever the timer is used. */
export function listenToUse(timer: HookTimer, listener: TimerListener): void {
  links.of(timer).listener = listener;
  engines.of(timer).beforeUse = () => listener.beforeUse?.();
}

function ifKnown<Timer extends HookTimer>(timer: Timer, name: string, command: () => void): Timer {
  const { listener } = links.of(timer);
  const engine = engineToUse(timer);
  checkNotDisposed(name, engine);
  listener.beforeRunCommand?.();
  if (isConfigured(engine.read().settings)) command();
  listener.afterRunCommand?.();
  return timer;
}

function restartPaused(state: State): Step {
  const restarted = restart(state);
  return restarted.events.length > 0 ? pause(restarted.state) : restarted;
}

/** The run is aged as any restored one is, but it is never shown running. */
function restorePaused(state: State, { run, savedAt }: SavedRun): Step {
  const restored = restore(state, run, savedAt);
  if (restored.state.status !== 'running') return restored;
  const crossed = restored.events.find((event) => event.type === 'thresholds');
  return emitState(pause(restored.state).state, crossed);
}
