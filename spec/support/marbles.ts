import { map, merge } from 'rxjs';
import { configure } from 'rxjs-marbles';
import { expect } from 'vitest';
import { CountdownTimer, StopBehavior } from '../../src/index.js';
import { schedulerUnderTest } from './scheduler-under-test.js';

export const { marbles } = configure({
  frameworkMatcher: true,
  assertDeepEqual: (actual, expected) => expect(actual).toStrictEqual(expected),
});

/** The letters of a command diagram. A capital acts immediately. */
const COMMANDS = {
  s: (timer) => timer.start(),
  p: (timer) => timer.stop(),
  P: (timer) => timer.stop(StopBehavior.STOP_IMMEDIATELY),
  r: (timer) => timer.reset(),
  R: (timer) => timer.reset(StopBehavior.STOP_IMMEDIATELY),
  t: (timer) => timer.restart(),
  u: (timer) => timer.pause(),
  k: (timer) => timer.cancel(),
  d: (timer) => timer.dispose(),
};

const LETTERS = { i: 'idle', r: 'running', p: 'paused', f: 'finished', S: 'stop', R: 'reset' };

/**
 * A marble test of one timer, a millisecond to a character.
 *
 * - `timer`: the arguments of `configure`, or the settings for `set`.
 * - `commands`: the letters above, and any in `more`.
 * - `events`: a letter of `ticks` is a tick with that time left, and F is the finish.
 * - `statuses`: the values of `state$` by first letter; S and R are a pending stop and reset.
 */
export function diagram({ timer: settings, ticks, more, commands, events, statuses }) {
  return marbles((m) => {
    const timer = new CountdownTimer({ scheduler: schedulerUnderTest() });
    if (Array.isArray(settings)) timer.configure(...settings);
    else timer.set(settings);
    m.hot(commands).subscribe((letter) => ({ ...COMMANDS, ...more })[letter](timer));

    const events$ = merge(timer.tick$, timer.finish$.pipe(map(() => 'finish')));
    m.expect(events$).toBeObservable(events, { ...ticks, F: 'finish' });
    if (statuses) {
      const status$ = timer.state$.pipe(map(({ status, pending }) => pending ?? status));
      m.expect(status$).toBeObservable(statuses, LETTERS);
    }
  });
}
