import { TestBed } from '@angular/core/testing';
import { map, merge, switchMap, timer } from 'rxjs';
import { TestScheduler, type RunHelpers } from 'rxjs/testing';
import { beforeEach, expect, it } from 'vitest';
import { Session } from './session';

/** Inside `run`, timers keep virtual time with no set-up. Make the service inside it too. */
function marbles(test: (helpers: RunHelpers) => void) {
  return () => new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(test);
}

/** w is the warning, and x the timeout. */
function eventsOf(session: Session) {
  return merge(session.warning$.pipe(map(() => 'w')), session.expired$.pipe(map(() => 'x')));
}

beforeEach(() => localStorage.clear());

// Each letter of a diagram takes up a millisecond, hence 14999ms between events 15 s apart.
it(
  'warns 15 s before it times out',
  marbles(({ expectObservable }) => {
    const session = TestBed.inject(Session);
    expectObservable(eventsOf(session)).toBe('30s w 14999ms x');
  }),
);

it(
  'is renewed by activity, but not once it has warned',
  marbles(({ hot, expectObservable }) => {
    const session = TestBed.inject(Session);
    const activity = '10s k 29999ms - 4999ms k';
    const expected = '10s - 29999ms w 14999ms x';
    hot(activity).subscribe(() => document.dispatchEvent(new Event('keydown')));
    expectObservable(eventsOf(session)).toBe(expected);
  }),
);

it(
  'warns again after an answer',
  marbles(({ hot, expectObservable }) => {
    const session = TestBed.inject(Session);
    const commands = '30s - 4999ms r';
    const expected = '30s w 4999ms   30s w 14999ms x';
    hot(commands).subscribe(() => session.renew());
    expectObservable(eventsOf(session)).toBe(expected);
  }),
);

it.each([
  ['keeps its deadline over a reload', 20_000, '30s w 14999ms x'],
  ['times out once when the page is opened too late', 60_000, '60s x'],
])('%s', (_, reopenAt, expected) =>
  marbles(({ expectObservable }) => {
    TestBed.inject(Session);
    timer(5000).subscribe(() => TestBed.resetTestingModule());
    const reopened = timer(reopenAt).pipe(switchMap(() => eventsOf(TestBed.inject(Session))));
    expectObservable(reopened).toBe(expected);
  })(),
);
