import { asyncScheduler } from 'rxjs';
import { expect, it } from 'vitest';
import {
  CountdownTimer,
  IllegalArgumentException,
  IllegalStateException,
  StopBehavior,
} from '../../src/index.js';
import { byHand } from '../support/by-hand.js';

it.each([
  ['configure', [NaN, 50], /tickIntervalMillis: received NaN\. Pass a finite number from 1/],
  ['configure', ['10', 50], /tickIntervalMillis: received "10"/],
  ['configure', [0, 50], /tickIntervalMillis: received 0/],
  ['configure', [0.5, 50], /tickIntervalMillis: received 0.5/],
  ['configure', [-10, 50], /tickIntervalMillis: received -10/],
  ['configure', [10n, 50], /tickIntervalMillis: received 10n/],
  ['configure', [Infinity, Infinity], /tickIntervalMillis: received Infinity/],
  ['configure', [Object.create(null), 50], /tickIntervalMillis: received \[object\]/],
  ['configure', [10], /timerDurationMillis: received undefined/],
  ['configure', [10, NaN], /timerDurationMillis: received NaN/],
  ['configure', [10, '50'], /timerDurationMillis: received "50"/],
  ['configure', [10, 2 ** 53], /timerDurationMillis: received 9007199254740992/],
  ['configure', [50, 10], /received 10\. Pass the interval first.*tickIntervalMillis \(50\)/],
  ['stop', ['now'], /behavior: received "now"\. Pass StopBehavior\.STOP_IMMEDIATELY or/],
  ['addTime', [NaN], /ms: received NaN\. Pass a finite number/],
  ['addTime', [Infinity], /ms: received Infinity/],
  ['addTime', ['5'], /ms: received "5"/],
  ['whenTimeLeft', [-1], /ms: received -1\. Pass a finite number from 0/],
  ['whenTimeLeft', [], /ms: received undefined/],
  ['configure', [10, new Date()], /timerDurationMillis: received a Date\..*deadline, call set\(\)/],
  ['seek', [-1], /elapsed: received -1\. Pass a finite number from 0 up\.$/],
  ['seek', [Infinity], /elapsed: received Infinity/],
  ['addTime', [() => 5], /ms: received \[function\]\. Pass a finite number\.$/],
  ['set', [5000], /options: received 5000\. Pass an object/],
  ['set', [{}], /duration: received undefined.*or else a deadline as until/],
  ['set', [{ duration: 5, until: new Date() }], /until: received a Date.*and not both/],
  ['set', [{ duration: NaN }], /duration: received NaN/],
  ['set', [{ duration: '5' }], /duration: received "5"/],
  ['set', [{ duration: 2 ** 53 }], /duration: received 9007199254740992/],
  ['set', [{ duration: -Infinity, overtime: true }], /duration: received -Infinity/],
  ['set', [{ duration: Date.UTC(2027, 0) }], /looks like a timestamp.*until.*new Date/],
  ['set', [{ duration: 5, tickInterval: 0.5 }], /tickInterval: received 0.5.*from 1 up/],
  ['set', [{ duration: 5, overtime: 1 }], /overtime: received 1\. Pass a boolean/],
  ['set', [{ duration: 5, align: 'middle' }], /align: received "middle"\. Pass "start" or "end"/],
  ['set', [{ until: '05/06/2027' }], /until: received "05\/06\/2027"\. It is ambiguous/],
  ['reset', [null], /behavior: received null/],
  ['reset', [Symbol('x')], /behavior: received Symbol\(x\)/],
])('%s refuses %o, and the run carries on', (name, args, message) => {
  const { timer, clock, log } = byHand(10, 20);
  timer.start();
  expect(() => timer[name](...args)).toThrow(IllegalArgumentException);
  expect(() => timer[name](...args)).toThrow(message);
  clock.runTo(100);
  expect(log).toEqual(['10:tick(10)', '20:finish']);
});

it.each([
  [null, /options: received null/],
  [1000, /options: received 1000/],
  [asyncScheduler, /options: .* Pass \{ scheduler \}/],
  [{ scheduler: { now: 0, schedule() {} } }, /scheduler: .* Pass an RxJS scheduler/],
  [{ scheduler: { now() {}, schedule: 0 } }, /scheduler: .* Pass an RxJS scheduler/],
  [{ scheduler: {} }, /scheduler: .* Pass an RxJS scheduler/],
])('refuses bad options (%#)', (options, message) => {
  expect(() => new CountdownTimer(options)).toThrow(message);
});

it('accepts the ends of the ranges', () => {
  const timer = new CountdownTimer().configure(1, Number.MAX_SAFE_INTEGER);
  expect([timer.getTickInterval(), timer.getTimerDuration()]).toEqual([1, 2 ** 53 - 1]);
});

it('refuses to configure a run under way, and names the remedy', () => {
  const { timer } = byHand(10, 50);
  expect(() => timer.start().configure(1, 2)).toThrow(/is running\. Call reset\(\).*set\(\)/);
  timer.stop(StopBehavior.STOP_IMMEDIATELY);
  expect(() => timer.configure(1, 2)).toThrow(IllegalStateException);
  expect(timer.getState()).toMatchObject({ status: 'paused', duration: 50 });
});

it('refuses to start before it is configured', () => {
  expect(() => new CountdownTimer().restart()).toThrow(IllegalStateException);
  expect(() => new CountdownTimer().seek(0)).toThrow(/Cannot seek: the timer is not configured/);
  expect(() => new CountdownTimer().start()).toThrow(/not configured\. Call configure/);
});

it.each([
  ['start', []],
  ['restart', []],
  ['addTime', [1]],
  ['restore', [new CountdownTimer().snapshot()]],
  ['configure', [1, 2]],
  ['set', [{ duration: 1 }]],
  ['seek', [1]],
])('refuses %s once disposed', (name, args) => {
  const timer = byHand(10, 50).timer.dispose();
  expect(() => timer[name](...args)).toThrow(IllegalStateException);
  expect(() => timer[name](...args)).toThrow(
    `Cannot ${name}: the timer is disposed. Use a new timer instead.`,
  );
});

it.each([
  ['IllegalArgumentException', IllegalArgumentException],
  ['IllegalStateException', IllegalStateException],
])('%s is an Error that knows its name', (name, Exception) => {
  expect(new Exception('x')).toBeInstanceOf(Error);
  expect(String(new Exception('x'))).toBe(`${name}: x`);
});
