import { defer, type Observable } from 'rxjs';
import { CountdownTimer, engines } from '../countdown-timer.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { Internals } from '../internals.js';
import { isConfigured } from '../machine/settings.js';

/** Whoever gives the timer its value, and may not have done so yet. */
export interface Owner {
  /** Someone is about to read the timer or command it. */
  beforeUse(): void;
  /** Someone is about to begin or restore a run, which must have the very latest value. */
  beforeRun(): void;
  afterRun(): void;
}

const links = /* @__PURE__ */ new Internals<{ readonly owner: Owner; countsAsUse: boolean }>();

/** A timer on which the commands that begin a run do nothing while its value is not known. */
export class FollowingTimer extends CountdownTimer {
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
    // The snapshot is the later wish, so a value that is on its way must not replace it afterwards.
    links.of(this).owner.beforeRun();
    return super.restore(snapshot);
  }

  override whenTimeLeft(ms: number): Observable<void> {
    return withoutUsing(this, () => super.whenTimeLeft(ms));
  }

  override dispose(): this {
    return withoutUsing(this, () => super.dispose());
  }
}

/** From now on the owner hears of each use. Every getter and command, and `persist`, needs the engine. */
export function watchUse(timer: FollowingTimer, owner: Owner): void {
  const link = links.attach(timer, { owner, countsAsUse: true });
  const { state$ } = timer;
  engines.watch(timer, () => link.countsAsUse && owner.beforeUse());
  Object.assign(timer, { state$: defer(() => (owner.beforeUse(), state$)) });
}

function ifKnown<Timer extends FollowingTimer>(
  timer: Timer,
  name: string,
  command: () => void,
): Timer {
  const { owner } = links.of(timer);
  const engine = engines.of(timer);
  checkNotDisposed(name, engine);
  owner.beforeRun();
  if (isConfigured(engine.read().settings)) command();
  owner.afterRun();
  return timer;
}

function withoutUsing<T>(timer: FollowingTimer, call: () => T): T {
  const link = links.of(timer);
  link.countsAsUse = false;
  try {
    return call();
  } finally {
    link.countsAsUse = true;
  }
}
