import { expect, it, vi } from 'vitest';
import { CountdownTimer, CountdownTimerService } from '../../src/index.js';
import { collect, onTick } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';

function setUp(applet) {
  const clock = new HandScheduler();
  const service = new CountdownTimerService({ scheduler: clock });
  return { clock, service, timer: service.getNewCountdownTimer(applet).configure(10, 30) };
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

it('removes a running timer only once a stop is pending, and leaves it usable', () => {
  const applet = { onFinishEvent: vi.fn() };
  const { service, timer, clock } = setUp(applet);
  expect(service.removeCountdownTimer(timer.start())).toBe(false);
  expect(service.removeCountdownTimer(timer.stop())).toBe(true);
  expect(service.removeCountdownTimer(timer)).toBe(false);
  timer.start();
  clock.runTo(30);
  expect(applet.onFinishEvent).toHaveBeenCalledOnce();
});

it('does not remove what is not its own', () => {
  const { service } = setUp();
  for (const stranger of [setUp().timer, new CountdownTimer(), undefined, 0]) {
    expect(service.removeCountdownTimer(stranger)).toBe(false);
  }
  expect(service.removeCountdownTimerWithId(7)).toBe(false);
  expect(service.getTimerIds()).toEqual(new Set([0]));
});

it('loses a timer by the time dispose() returns, inside a handler too', () => {
  const { service, timer, clock } = setUp();
  let ids;
  onTick(timer.start(), 20, () => {
    timer.dispose();
    ids = service.getTimerIds();
  });
  clock.runTo(10);
  expect(ids).toEqual(new Set());
});

it('disposes all its timers', () => {
  const { service, timer, clock } = setUp();
  const finishes = [timer.start(), service.getNewCountdownTimer()].map((t) => collect(t.finish$));
  service.dispose();
  expect(finishes).toEqual([['done'], ['done']]);
  expect([service.getTimerIds().size, clock.waits.size]).toEqual([0, 0]);
});
