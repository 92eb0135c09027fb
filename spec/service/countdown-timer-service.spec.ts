import { map } from 'rxjs';
import { expect, it } from 'vitest';
import { CountdownTimer, CountdownTimerService } from '../../src/index.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { giveCommands, marbles } from '../support/marbles.js';

function setUp() {
  const clock = new HandScheduler();
  const service = new CountdownTimerService({ scheduler: clock });
  return { clock, service, timer: service.getNewCountdownTimer().configure(10, 30) };
}

it('counts ids from 0 and never reuses one', () => {
  const { service, timer } = setUp();
  expect(service.getCountdownTimerForId(0)).toBe(timer);
  expect(service.removeCountdownTimerWithId(0)).toBe(true);
  expect(service.getCountdownTimerForId(0)).toBeUndefined();
  expect(service.getNewCountdownTimer().getId()).toBe(1);
});

it('hands out a copy of its ids', () => {
  const { service } = setUp();
  service.getTimerIds().clear();
  expect(service.getTimerIds()).toEqual(new Set([0]));
});

it('keeps one shared service behind its static methods', () => {
  setUp();
  const first = CountdownTimerService.getNewCountdownTimer();
  CountdownTimerService.getNewCountdownTimer();
  expect(CountdownTimerService.getTimerIds()).toEqual(new Set([0, 1]));
  expect(CountdownTimerService.getCountdownTimerForId(0)).toBe(first);
  expect(CountdownTimerService.removeCountdownTimer(first)).toBe(true);
  expect(CountdownTimerService.removeCountdownTimerWithId(1)).toBe(true);
  expect(CountdownTimerService.getTimerIds().size).toBe(0);
});

it("prefers a timer's scheduler to its own", () => {
  const { service, clock } = setUp();
  const scheduler = new HandScheduler();
  service.getNewCountdownTimer(undefined, { scheduler }).configure(1, 1).start();
  expect([clock.waits.size, scheduler.waits.size]).toEqual([0, 1]);
});

it('does not remove what is not its own', () => {
  const { service } = setUp();
  for (const stranger of [setUp().timer, new CountdownTimer(), undefined, 0]) {
    expect(service.removeCountdownTimer(stranger)).toBe(false);
  }
  expect(service.removeCountdownTimerWithId(7)).toBe(false);
  expect(service.getTimerIds()).toEqual(new Set([0]));
});

it(
  'removes a running timer only once a stop is pending, and leaves it usable',
  marbles((m) => {
    const service = new CountdownTimerService();
    const timer = service.getNewCountdownTimer().configure(6, 12);
    const commands = 's-p--s';
    const removals = '-x-xx';
    const returned = '-f-tf';
    const finishes = '------------F';
    giveCommands(m, timer, commands);
    const returned$ = m.hot(removals).pipe(map(() => service.removeCountdownTimer(timer)));
    m.expect(returned$).toBeObservable(returned, { f: false, t: true });
    m.expect(timer.finish$).toBeObservable(finishes, { F: undefined });
  }),
);

it(
  'loses a timer by the time dispose() returns, inside a handler too',
  marbles((m) => {
    const service = new CountdownTimerService();
    const timer = service.getNewCountdownTimer().configure(4, 12).start();
    const ids$ = timer.tick$.pipe(map(() => (timer.dispose(), [...service.getTimerIds()])));
    m.expect(ids$).toBeObservable('----(e|)', { e: [] });
  }),
);

it(
  'completes the streams of all its timers when it is disposed',
  marbles((m) => {
    const service = new CountdownTimerService();
    const running = service.getNewCountdownTimer().configure(4, 12).start();
    const idle = service.getNewCountdownTimer();
    giveCommands(m, service, '--d');
    m.expect(running.finish$).toBeObservable('--|');
    m.expect(idle.finish$).toBeObservable('   --|');
  }),
);

it('keeps no id and no wait once it is disposed', () => {
  const { service, timer, clock } = setUp();
  timer.start();
  service.dispose();
  expect([service.getTimerIds().size, clock.waits.size]).toEqual([0, 0]);
});
