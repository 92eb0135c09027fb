import { map, of, Subject } from 'rxjs';
import { expect, it } from 'vitest';
import { IllegalArgumentException, toCountdown } from '../src/index.js';
import { collect } from './support/by-hand.js';
import { HandScheduler } from './support/hand-scheduler.js';
import { marbles } from './support/marbles.js';

const SETTINGS = { duration: 15, tickInterval: 5 };
const COMMANDS = {
  s: 'start',
  p: 'pause',
  k: 'cancel',
  t: 'restart',
  a: { addTime: 5 },
  j: { seek: 10 },
  n: { set: { duration: 5 } },
};
/** Digits and letters are the time left in fives: idle as I, running as a digit, paused as P. */
const letterOf = ({ status, timeLeft }) =>
  status === 'running' ? String(Math.ceil(timeLeft / 5)) : status[0].toUpperCase();

// prettier-ignore
it.each([
  ['gives the idle state first',         '--s-------------------',
                                         'I-3----2----1----F----'],
  ['pauses and goes on',                 '-s------p---s---------',
                                         'I3----2-P---2--1----F-'],
  ['cancels and restarts',               '-s--k--t--t-----',
                                         'I3--I--3--3----2----1----F'],
  ['adds time and seeks',                '-s-a--------j-----------',
                                         'I3-4--3----22----1----F-'],
  ['takes new settings',                 '-s-n-s------',
                                         'I3-I-1----F-'],
  ['completes with an idle source',      '---|',
                                         'I--|'],
  ['completes with a paused one',        '-s-p-|',
                                         'I3-P-|'],
  ['runs on after its source completes', '-s|',
                                         'I3----2----1----(F|)'],
  ["has its source's error",             '-s--#',
                                         'I3--#'],
])('%s', (_, commands, states) =>
  marbles((m) => {
    m.expect(m.cold(commands, COMMANDS).pipe(toCountdown(SETTINGS), map(letterOf))).toBeObservable(states);
  })(),
);

it(
  'gives each subscription a timer of its own, which goes with it',
  marbles((m) => {
    const commands$ = m.cold('-s', COMMANDS);
    const letters$ = commands$.pipe(toCountdown(SETTINGS), map(letterOf));
    m.expect(letters$, '^-------!').toBeObservable('I3----2');
    m.expect(letters$, '---^--------------------').toBeObservable('---I3----2----1----F');
    m.expect(commands$).toHaveSubscriptions(['^-------!', '---^']);
  }),
);

it('leaves no wait behind', () => {
  const scheduler = new HandScheduler();
  const subscription = of('start')
    .pipe(toCountdown({ duration: 5000, scheduler }))
    .subscribe();
  expect(scheduler.waits.size).toBe(1);
  subscription.unsubscribe();
  expect(scheduler.waits.size).toBe(0);
});

it('takes a command that one of its own states gives rise to', () => {
  const scheduler = new HandScheduler();
  const commands$ = new Subject();
  const letters = [];
  commands$.pipe(toCountdown({ ...SETTINGS, duration: 5, scheduler })).subscribe((state) => {
    letters.push(letterOf(state));
    if (state.status === 'finished' && letters.length < 4) commands$.next('restart');
  });
  commands$.next('start');
  scheduler.runTo(20);
  expect(letters.join('')).toBe('I1F1F');
});

it('completes after the finish of an empty run', () => {
  const scheduler = new HandScheduler();
  const letters = collect(of('start').pipe(toCountdown({ duration: 0, scheduler }), map(letterOf)));
  scheduler.runTo(0);
  expect(letters).toEqual(['I', '0', 'F', 'done']);
});

it.each([
  ['stop', /^Invalid command: received "stop"\. Pass "start", /],
  [new Event('click'), /^Invalid command/],
  [undefined, /^Invalid command: received undefined/],
  [{ addTime: 1, seek: 2 }, /^Invalid command: received "{ addTime, seek }"/],
  [{ addTime: '5' }, /received "5"/],
  [{ set: { duration: NaN } }, /^Invalid duration/],
])('has the bad command %o as its error', (command, message) => {
  const scheduler = new HandScheduler();
  const errors = [];
  of('start', command)
    .pipe(toCountdown({ ...SETTINGS, scheduler }))
    .subscribe({ error: (error) => errors.push(error) });
  expect(errors).toEqual([expect.any(IllegalArgumentException)]);
  expect([errors[0].message, scheduler.waits.size]).toEqual([expect.stringMatching(message), 0]);
});

it('refuses bad settings at once', () => {
  expect(() => toCountdown({ duration: '60' })).toThrow(/^Invalid duration/);
  expect(() => toCountdown(60_000)).toThrow(IllegalArgumentException);
});
