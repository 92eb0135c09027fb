import { concat, defer, finalize, ignoreElements, merge, tap, type OperatorFunction } from 'rxjs';
import { CountdownTimer } from './countdown-timer.js';
import { schedulerFrom, type SchedulerOptions } from './engine/clock.js';
import type { CountdownReport } from './input/report.js';
import { readSettings, type CountdownSettings } from './input/settings.js';
import type { CountdownState } from './machine/countdown-state.js';
import { check, checkOptions, isObject } from './util/check.js';

/** A command for `toCountdown`. Each does what the timer's method of that name does. */
export type CountdownCommand =
  | 'start'
  | 'pause'
  | 'cancel'
  | 'restart'
  | { readonly addTime: number }
  | { readonly seek: number }
  | { readonly set: CountdownSettings }
  | { readonly sync: CountdownReport };

const WORDS: readonly unknown[] = ['start', 'pause', 'cancel', 'restart'];
const KEYS: readonly unknown[] = ['addTime', 'seek', 'set', 'sync'];

/**
 * Turns a stream of commands into the states of a timer, the idle one first. Each subscription has a
 * timer of its own. It completes once the source has completed and the timer is not running.
 *
 * @throws IllegalArgumentException for bad settings. A bad command is the stream's error.
 * @example
 * clicks$.pipe(map(() => 'restart' as const), toCountdown({ duration: 60_000 }));
 */
export function toCountdown(
  settings: CountdownSettings & SchedulerOptions,
): OperatorFunction<CountdownCommand, CountdownState> {
  checkOptions(settings);
  schedulerFrom(settings);
  readSettings(settings, 0); // The checks that need the clock wait for a subscriber.

  return (commands$) =>
    defer(() => {
      const timer = new CountdownTimer(settings).set(settings);
      const applied$ = commands$.pipe(tap((command) => applyTo(command, timer)));
      // Disposing completes `state$`, after any states that are still on their way.
      const end$ = timer.state$.pipe(tap(() => timer.isRunning() || timer.dispose()));
      return merge(timer.state$, concat(applied$, end$).pipe(ignoreElements())).pipe(
        finalize(() => timer.dispose()),
      );
    });
}

function applyTo(command: CountdownCommand, timer: CountdownTimer): void {
  const keys = isObject(command) ? Object.keys(command) : [];
  check(
    WORDS.includes(command) || (keys.length === 1 && KEYS.includes(keys[0])),
    'command',
    keys.length > 0 ? `{ ${keys.join(', ')} }` : command,
    '"start", "pause", "cancel", "restart", { addTime }, { seek }, { set } or { sync }',
  );
  if (typeof command === 'string') timer[command]();
  else if ('addTime' in command) timer.addTime(command.addTime);
  else if ('seek' in command) timer.seek(command.seek);
  else if ('sync' in command) timer.sync(command.sync);
  else timer.set(command.set);
}
