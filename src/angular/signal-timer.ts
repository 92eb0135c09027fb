import {
  computed,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  isSignal,
  untracked,
} from '@angular/core';
import { Follower } from '../adapters/follower.js';
import { settingsFor, type AdapterOptions, type Target } from '../adapters/options.js';
import type { CountdownTimer } from '../countdown-timer.js';
import { wallTime } from '../engine/clock.js';
import { isGiven, readTicking, warnOfTimestamp } from '../input/settings.js';
import type { Settings } from '../machine/settings.js';
import { injectSchedulerFor } from './inject-scheduler.js';

/**
 * A timer whose duration or deadline follows a signal. An effect tells it of a new value, but only
 * after `ngOnInit` or the code that set the signal, so the commands that begin a run look themselves.
 */
export function injectSignalTimer(options: AdapterOptions & Target): CountdownTimer {
  const kind = isGiven(options.until) ? 'until' : 'duration';
  const source = options[kind];
  const ticking = readTicking(options, kind === 'until' ? 'end' : 'start');
  const { autoStart = kind === 'until' } = options;
  const scheduler = injectSchedulerFor(options);

  const value = (): unknown => (isSignal(source) ? source() : source);
  const settings = computed(() => {
    const date = wallTime(scheduler);
    const next = settingsFor({ [kind]: value() }, ticking, date);
    warnOfTimestamp(next.duration, date);
    return next;
  });
  const ifReadable = (use: (settings: Settings) => void) => {
    if (isReadable(value)) use(untracked(settings));
  };

  const follower = new Follower(scheduler, {
    beforeRun: () => ifReadable((next) => follower.take(next)),
    afterRun: () => finishIfEmpty(follower),
    // The snapshot is the later wish, so the signal's present value must not replace it.
    afterRestore: () => ifReadable((next) => follower.skip(next)),
  });
  const { timer, engine } = follower;

  // Until a view's first effect, the signal may be an input that still has its default.
  follower.isProvisional = isSignal(source) && inject(ElementRef, { optional: true }) !== null;
  inject(DestroyRef).onDestroy(() => timer.dispose());
  const following = effect(() => {
    const next = settings();
    untracked(() => {
      follower.follow(next, autoStart);
      follower.isProvisional = false;
      engine.setSuspended(false);
      finishIfEmpty(follower);
    });
  });
  timer.finish$.subscribe({ complete: () => following.destroy() });

  try {
    // An empty run is not finished here, so that there is time to subscribe.
    ifReadable((next) => follower.follow(next, autoStart));
  } catch (error) {
    timer.dispose();
    throw error;
  }
  if (follower.isProvisional && isEmpty(follower)) engine.setSuspended(true);
  return timer;
}

/** A required input throws until it is bound. The effect reports any other failure. */
function isReadable(value: () => unknown): boolean {
  try {
    untracked(value);
    return true;
  } catch {
    return false;
  }
}

function isEmpty({ engine: { state } }: Follower): boolean {
  return state.finish === 'next-turn' && state.duration <= 0;
}

/**
 * A view shows an empty run as finished at once, on the server too. One that a handler began is
 * left to the scheduler, or a finish handler that starts again would lock the thread.
 */
function finishIfEmpty(follower: Follower): void {
  const { engine, isProvisional } = follower;
  if (isEmpty(follower) && !isProvisional && !engine.isDelivering) engine.wake();
}
