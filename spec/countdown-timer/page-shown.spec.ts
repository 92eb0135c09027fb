import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { byHand } from '../support/by-hand.js';

const MINUTE = 60_000;
beforeEach(() => void vi.stubGlobal('document', new EventTarget()));
afterEach(() => void vi.unstubAllGlobals());

const listeners = () => getEventListeners(document, 'visibilitychange').length;

function become(visibilityState) {
  Object.assign(document, { visibilityState }).dispatchEvent(new Event('visibilitychange'));
}

it('delivers what is due at the next turn after a phone is unlocked', () => {
  const { timer, clock, log } = byHand(MINUTE, 30 * MINUTE);
  const other = byHand(MINUTE, 5 * MINUTE, clock);
  [timer, other.timer].forEach((each) => each.start());
  clock.sleep(10 * MINUTE);
  become('hidden');
  clock.runTo(clock.time);
  become('visible');
  expect(log).toEqual([]);
  clock.runTo(clock.time);
  expect([log, other.log]).toEqual([[`600000:tick(${20 * MINUTE})`], ['600000:finish']]);
  expect(clock.waits.size).toBe(1);
  timer.dispose();
});

it('has one listener for all running timers, and none when none is running', () => {
  const { timer, clock } = byHand(10, 50);
  const others = [byHand(10, 50, clock).timer, byHand(10, 20, clock).timer];
  expect(listeners()).toBe(0);
  [timer, ...others].forEach((each) => each.start());
  clock.runTo(25);
  timer.pause();
  expect(listeners()).toBe(1);
  others[0].dispose();
  expect(listeners()).toBe(0);
  timer.start();
  expect(listeners()).toBe(1);
  clock.runTo(100);
  expect(listeners()).toBe(0);
});

it('leaves a timer alone where the document has no events', () => {
  vi.stubGlobal('document', {});
  const { timer, clock, log } = byHand(10, 10);
  timer.start();
  clock.runTo(10);
  expect(log).toEqual(['10:finish']);
});
