import { Subject } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { CountdownTimerService, IllegalArgumentException } from '../../src/index.js';
import { catchUnhandled } from '../support/by-hand.js';
import { giveCommands, marbles } from '../support/marbles.js';

/**
 * A marble test of the calls that an applet gets from a timer of 12 ms, which ticks every 4. a and b are
 * `onTickEvent` with 8 and 4 left, and F is `onFinishEvent`. Each call must have the applet as `this`,
 * and the timer, or with `legacyCallbacks` its id, as its first argument.
 */
function forwarding({ commands, calls, options, more, afterCall }) {
  return marbles((m) => {
    const calls$ = new Subject();
    const callback = (name) =>
      function (sender, ...rest) {
        const isRight = this === applet && sender === (options?.legacyCallbacks ? 0 : timer);
        calls$.next(isRight ? [name, ...rest] : 'the wrong this or sender');
        afterCall?.(timer, name);
      };
    const methods = { onTickEvent: callback('tick'), onFinishEvent: callback('finish') };
    const applet = { ...methods };
    const service = new CountdownTimerService();
    const timer = service.getNewCountdownTimer(applet, options).configure(4, 12);
    giveCommands(m, timer, commands, more?.({ applet, methods, service }));
    m.expect(calls$).toBeObservable(calls, { a: ['tick', 8], b: ['tick', 4], F: ['finish'] });
  });
}

it.each([
  {
    rule: 'the applet is called at each tick and at the finish',
    commands: 's',
    calls: '   ----a---b---F',
  },
  {
    rule: 'with legacyCallbacks it is passed the id in place of the timer',
    options: { legacyCallbacks: true },
    commands: 's',
    calls: '   ----a---b---F',
  },
  {
    rule: 'it is not called during a pause',
    commands: 's-p-----s',
    calls: '   ----a-------b---F',
  },
  {
    rule: 'onTickEvent can stop the timer at its own tick',
    afterCall: (timer, name) => name === 'tick' && timer.stop(),
    commands: 's-------s',
    calls: '   ----a-------b',
  },
  {
    rule: 'onFinishEvent can begin the next run',
    afterCall: (timer, name) => name === 'finish' && timer.start(),
    commands: 's----------------k',
    calls: '   ----a---b---F---a',
  },
  {
    rule: 'a timer that its service has forgotten (x) still calls its applet',
    more: ({ service }) => ({ x: (timer) => service.removeCountdownTimer(timer) }),
    commands: 'xs',
    calls: '   -----a---b---F',
  },
  {
    rule: 'the applet is not called once its service is disposed (x)',
    more: ({ service }) => ({ x: () => service.dispose() }),
    commands: 's-----x',
    calls: '   ----a',
  },
])('$rule', (rows) => forwarding(rows)());

it('looks the methods up at each event, so they can be removed (x) and added (y)', () => {
  const errors = catchUnhandled();
  forwarding({
    more: ({ applet, methods }) => ({
      x: () => Object.keys(methods).forEach((name) => delete applet[name]),
      y: () => (applet.onTickEvent = methods.onTickEvent),
    }),
    commands: 'sx----y',
    calls: '   --------b',
  })();
  vi.runAllTimers();
  expect(errors).toEqual([]);
});

it('keeps calling an applet that throws', () => {
  const errors = catchUnhandled();
  const fail = (_, timeLeft = 0) => {
    throw new Error(`at ${timeLeft}`);
  };
  const applet = { onTickEvent: fail, onFinishEvent: fail };
  new CountdownTimerService().getNewCountdownTimer(applet).configure(10, 30).start();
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
