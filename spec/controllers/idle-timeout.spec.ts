// @vitest-environment jsdom

import { flushSync } from 'react-dom';
import { describe, expect, it, vi } from 'vitest';
import { idleTimeout } from '../../src/index.js';
import { FRAMEWORKS, pass, quietly, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

const display = ({ now }) => `${now.status} ${now.text}`.trim();
const move = () => document.body.dispatchEvent(new Event('pointermove'));

describe.each(FRAMEWORKS)('%s', (name, mount) => {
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
    expect([first.received, view.received]).toEqual([[], ['expire', 'once']]);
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
    async (option) => {
      const view = open();
      view.update({ [option]: undefined });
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

  describe('expire() after the app has cleared its login', () => {
    function openAndForget() {
      const view = open();
      const withoutToken = () => view.received.push('without the token');
      const callbacks = { onExpire: withoutToken, onExpireOnce: withoutToken };
      view.update({ session: null, ...(name === 'React' && callbacks) });
      return view;
    }

    it.each([
      ['is still stored', () => {}],
      ['was cleared from storage too', () => localStorage.clear()],
    ])('ends a session that %s, with the callbacks that it had', async (_, clear) => {
      const view = openAndForget();
      clear();
      run(view.now.expire);
      run(view.now.expire);
      await pass(100);
      expect([display(view), view.received]).toEqual(['off', ['expire', 'once']]);
      expect(display(open())).toBe('expired 00:00');
    });

    it('calls the callbacks of a session whose time has run out meanwhile', async () => {
      const view = openAndForget();
      await pass(60_000, 60_000);
      run(view.now.expire);
      await pass(100);
      expect(view.received).toEqual(['expire', 'once']);
    });

    it('leaves alone a session that someone else has begun, and its duration', async () => {
      const view = openAndForget();
      const other = idleTimeout({ session: 'b', duration: 60_000 });
      const stored = { ...localStorage };
      run(view.now.expire);
      await pass(100);
      expect([{ ...localStorage }, view.received]).toEqual([stored, []]);
      other.dispose();
    });

    it('does nothing once the component has gone, or if there never was a session', async () => {
      const [gone, never] = [openAndForget(), open({ session: null })];
      gone.unmount();
      [gone, never].forEach((view) => run(view.now.expire));
      await pass(100);
      expect([gone.received, never.received, display(open())]).toEqual([[], [], 'active 00:10']);
    });
  });

  it('uses a warnBefore that was refused, once the duration fits it', async () => {
    const onError = vi.fn();
    const view = open({ duration: 6000, warnBefore: 2000, onError, live: ['warnBefore'] });
    view.update({ warnBefore: 8000 });
    view.update({ duration: 7000 });
    view.update({ duration: 20_000 });
    await pass(11_900, 100);
    const before = view.now.status;
    await pass(100);
    expect([before, display(view), onError.mock.calls.length]).toEqual([
      'active',
      'warning 00:08',
      1,
    ]);
  });

  it('holds when hold becomes true at once inside onRenew', async () => {
    const onRenew = vi.fn().mockImplementationOnce(() => {
      flushSync(() => view.update({ hold: true }));
      view.now.getState();
    });
    const view = open({ onRenew, hold: false });
    await pass(2000).then(move);
    await pass(30_000, 500);
    expect(view.now.status).toBe('active');
  });

  it('takes a new duration from the last activity, even one within the warning', async () => {
    const view = open();
    await pass(1000);
    view.update({ duration: 3000 });
    await pass(1000);
    expect(display(view)).toBe('warning 00:01');
  });

  it('is kept alive while hold is true, with no render, and counts from its end', async () => {
    const view = open({ hold: true });
    const renders = view.shown.length;
    await pass(60_500, 500);
    expect([display(view), view.shown.length]).toEqual(['active 00:10', renders]);
    view.update({ hold: false });
    await pass(9500, 500);
    expect(display(view)).toBe('warning 00:01');
  });

  it('carries a hold over to a session that comes later', async () => {
    const view = open({ session: null, hold: true });
    view.update({ session: 'a' });
    await pass(30_000, 1000);
    expect(view.now.status).toBe('active');
  });

  it('shows each second with alwaysTick', async () => {
    const view = open({ alwaysTick: true });
    await pass(2000);
    expect(display(view)).toBe('active 00:08');
  });

  it('reads getState() from the clock, also through a function that was kept', async () => {
    const view = open({ session: null });
    const { getState } = view.now;
    expect([getState(), view.now.session]).toEqual([
      { status: 'off', timeLeft: 0, session: null },
      null,
    ]);
    view.update({ session: 'a' });
    vi.setSystemTime(Date.now() + 3_600_000);
    expect([getState(), view.now.timeLeft]).toEqual([
      { status: 'active', timeLeft: 0, session: 'a' },
      10_000,
    ]);
  });

  it("calls onSessionChange when someone else signs in, and not for the app's own new session", async () => {
    const onSessionChange = vi.fn();
    const view = open({ onSessionChange });
    view.update({ session: 'b' });
    const other = idleTimeout({ session: 'c', duration: 10_000 });
    await pass(8000);
    expect([onSessionChange.mock.calls, view.now.session]).toEqual([[['c']], 'c']);
    other.dispose();
  });

  it('refuses a bad hold or alwaysTick, and with onError still expires', async () => {
    expect(() => quietly(() => open({ alwaysTick: 1 }))).toThrow(
      /alwaysTick: received 1\. Pass a boolean/,
    );
    const onError = vi.fn();
    const view = open({ hold: 'uploading', onError });
    await pass(10_000, 1000);
    expect(onError.mock.calls).toMatchObject([
      [{ message: expect.stringMatching(/hold: received/) }],
    ]);
    expect(view.now.status).toBe('expired');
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
