import { expect, it, vi } from 'vitest';
import { CountdownTimerService, IllegalArgumentException } from '../../src/index.js';
import { catchUnhandled, useFakeTime } from '../support/by-hand.js';

const newApplet = () => ({ onTickEvent: vi.fn(), onFinishEvent: vi.fn() });

function run(applet, options) {
  const timer = new CountdownTimerService().getNewCountdownTimer(applet, options);
  return timer.configure(10, 30).start();
}

it('calls the applet with the timer, and with `this` set', () => {
  useFakeTime();
  const applet = newApplet();
  const timer = run(applet);
  vi.runAllTimers();
  const { onTickEvent, onFinishEvent } = applet;
  expect(onTickEvent.mock.calls.map(([t, left]) => t === timer && left)).toEqual([20, 10]);
  expect(onFinishEvent.mock.calls.map(([t]) => t === timer)).toEqual([true]);
  expect([...onTickEvent.mock.contexts, ...onFinishEvent.mock.contexts]).toEqual(
    Array(3).fill(applet),
  );
});

it('passes the id with legacyCallbacks', () => {
  useFakeTime();
  const applet = newApplet();
  run(applet, { legacyCallbacks: true });
  vi.runAllTimers();
  expect(applet.onTickEvent.mock.calls.flat()).toEqual([0, 20, 0, 10]);
  expect(applet.onFinishEvent.mock.calls).toEqual([[0]]);
});

it('looks the methods up at each event, and does without them', () => {
  const errors = catchUnhandled();
  const applet = {};
  run(applet);
  vi.advanceTimersByTime(15);
  applet.onTickEvent = vi.fn();
  vi.runAllTimers();
  expect(applet.onTickEvent).toHaveBeenCalledExactlyOnceWith(expect.anything(), 10);
  expect(errors).toEqual([]);
});

it('keeps calling an applet that throws', () => {
  const errors = catchUnhandled();
  const fail = (_, timeLeft = 0) => {
    throw new Error(`at ${timeLeft}`);
  };
  run({ onTickEvent: fail, onFinishEvent: fail });
  vi.runAllTimers();
  expect(errors).toEqual(['at 20', 'at 10', 'at 0']);
});

it.each([
  [null, undefined, /applet: received null\. Pass an object/],
  ['sketch', undefined, /applet: received "sketch"/],
  [() => {}, undefined, /applet: received \[function\]/],
  [{}, true, /options: received true/],
  [{}, { legacyCallbacks: 'yes' }, /legacyCallbacks: received "yes"/],
  [{}, { scheduler: 5 }, /scheduler: received 5/],
])('refuses the applet %o with the options %o, and uses up no id', (applet, options, message) => {
  const service = new CountdownTimerService();
  expect(() => service.getNewCountdownTimer(applet, options)).toThrow(IllegalArgumentException);
  expect(() => service.getNewCountdownTimer(applet, options)).toThrow(message);
  expect(service.getNewCountdownTimer().getId()).toBe(0);
});
