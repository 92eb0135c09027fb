// @vitest-environment jsdom

import { describe, expect, it, vi } from 'vitest';
import { idleTimeout } from '../../src/index.js';
import { FRAMEWORKS, pass, quietly, run, useFrameworks } from './frameworks.js';

useFrameworks();

const display = ({ now }) => `${now.status} ${now.text}`.trim();
const move = () => document.body.dispatchEvent(new Event('pointermove'));

describe.each(FRAMEWORKS)('%s', (_, mount) => {
  function open(options) {
    const received = [];
    const view = mount({
      session: 'a',
      duration: 10_000,
      warnBefore: 3000,
      onExpire: () => received.push('expire'),
      onExpireOnce: () => received.push('once'),
      onRenew: () => received.push('renew'),
      ...options,
    });
    return Object.assign(view, { received });
  }

  it('warns, stays and expires', async () => {
    const view = open();
    const displays = [display(view)];
    for (const step of [() => pass(8000), () => run(view.now.stay), () => pass(10_100)]) {
      await step();
      displays.push(display(view));
    }
    expect(displays).toEqual(['active 00:10', 'warning 00:02', 'active 00:10', 'expired 00:00']);
    expect(view.received).toEqual(['renew', 'expire', 'once']);
  });

  it('renders nothing for activity', async () => {
    const view = open();
    const renders = view.shown.length;
    for (let time = 0; time < 20_000; time += 100) await pass(100, 100).then(move);
    expect([display(view), view.shown.length]).toEqual(['active 00:10', renders]);
  });

  it('opens on an expired session, and calls onExpire once', async () => {
    const first = open();
    first.unmount();
    vi.setSystemTime(Date.now() + 60_000);
    const view = open();
    expect(display(view)).toBe('expired 00:00');
    await pass(100);
    expect([first.received, view.received.sort()]).toEqual([[], ['expire', 'once']]);
  });

  it('signs out and in again', async () => {
    const view = open();
    run(view.now.expire);
    view.update({ session: null });
    await pass(100);
    expect([display(view), view.received]).toEqual(['off', ['expire', 'once']]);
    view.update({ session: 'a' });
    expect(display(view)).toBe('expired 00:00');
    view.update({ session: 'b' });
    await pass(6000);
    expect([display(view), view.received]).toEqual(['active 00:10', ['expire', 'once']]);
  });

  it.each(['session', 'duration'])(
    'is off while %s is unknown, and the clock runs on',
    async (name) => {
      const view = open();
      view.update({ [name]: undefined });
      await pass(4000).then(move);
      await pass(4000);
      expect(display(view)).toBe('off');
      view.update({ session: 'a', duration: 10_000 });
      expect(display(view)).toBe('warning 00:02');
    },
  );

  it('does not take back a session that another tab has replaced meanwhile', async () => {
    const view = open();
    view.update({ session: null });
    const other = idleTimeout({ session: 'b', duration: 10_000 });
    view.update({ session: 'a' });
    await pass(100);
    expect([display(view), other.getState().session]).toEqual(['active 00:10', 'b']);
    other.dispose();
  });

  it('takes a new duration from the last activity, even one within the warning', async () => {
    const view = open();
    await pass(1000);
    view.update({ duration: 3000 });
    await pass(1000);
    expect(display(view)).toBe('warning 00:01');
  });

  it('is off for a bad value that goes to onError, and otherwise throws', () => {
    const onError = vi.fn();
    expect(display(open({ duration: 2000, onError }))).toBe('off');
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringMatching(/warnBefore/) }]]);
    expect(() => quietly(() => open({ session: {} }))).toThrow(/session: received \[object\]/);
    expect(() => quietly(() => open({ onRenew: 1 }))).toThrow(/onRenew: received 1/);
    expect(localStorage.length).toBe(0);
  });
});
