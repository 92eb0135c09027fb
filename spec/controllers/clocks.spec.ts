// @vitest-environment jsdom

import { describe, expect, it, vi } from 'vitest';
import { createServerScheduler } from '../../src/index.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { COUNTDOWNS, pass, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

const HOUR = 3_600_000;
const display = ({ now }) => `${now.status} ${now.text}`.trim();

/** The server answers after 200 ms, and its clock is `ms` ahead of the device's. */
function serverAheadBy(ms) {
  const reply = (resolve) => setTimeout(resolve, 200, Date.now() + 100 + ms);
  return createServerScheduler({ fetchTime: () => new Promise(reply) });
}

describe.each(COUNTDOWNS)('%s', (name, mount) => {
  const canPersist = name !== 'followCountdown';

  describe.each([HOUR, -HOUR])('with a server that is %d ahead', (ahead) => {
    it.each(canPersist ? [{}, { key: 'lot' }] : [{}])(
      'does not know a deadline before the answer: %o',
      async (more) => {
        const onFinish = vi.fn();
        const scheduler = serverAheadBy(ahead);
        const view = mount({ until: EPOCH + ahead + 3000, scheduler, onFinish, ...more });
        await pass(150);
        expect([view.now.isKnown, view.now.text]).toEqual([false, '']);
        await pass(2800);
        expect([display(view), onFinish.mock.calls.length]).toEqual(['running 00:01', 0]);
        await pass(50);
        expect([display(view), onFinish.mock.calls.length]).toEqual(['finished 00:00', 1]);
        expect(view.shown.filter((text) => !/^(00:0\d)?$/.test(text))).toEqual([]);
      },
    );

    it('asks for the time for a deadline that does not start by itself', async () => {
      const until = EPOCH + ahead + 3000;
      const view = mount({ until, autoStart: false, scheduler: serverAheadBy(ahead) });
      await pass(250);
      expect(display(view)).toBe('idle 00:03');
    });

    it('knows a duration at once', () => {
      expect(display(mount({ duration: 3000, scheduler: serverAheadBy(ahead) }))).toBe(
        'idle 00:03',
      );
    });

    it('shows an idle deadline when the scheduler is given the time', () => {
      const scheduler = createServerScheduler();
      const view = mount({ until: EPOCH + ahead + 3000, autoStart: false, scheduler });
      expect(display(view)).toBe('idle');
      run(() => scheduler.sync(EPOCH + ahead));
      expect(display(view)).toBe('idle 00:03');
    });

    it.runIf(canPersist)('keeps a persisted deadline through a reload', async () => {
      const options = { key: 'lot', until: EPOCH + ahead + 30_000, onFinish: vi.fn() };
      const first = mount({ ...options, scheduler: serverAheadBy(ahead) });
      await pass(1000);
      first.unmount();
      const second = mount({ ...options, scheduler: serverAheadBy(ahead) });
      expect(second.now.isKnown).toBe(false);
      await pass(1000);
      expect([display(second), options.onFinish.mock.calls]).toEqual(['running 00:28', []]);
    });
  });

  it('counts up from since by itself, and follows a new one', async () => {
    const onFinish = vi.fn();
    const view = mount({ since: null, onFinish });
    expect(display(view)).toBe('idle');
    view.update({ since: new Date(EPOCH - 600_500) });
    expect(display(view)).toBe('running 10:00');
    await pass(500);
    expect(view.now.parts).toEqual({ days: 0, hours: 0, minutes: 10, seconds: 1 });
    view.update({ since: EPOCH + HOUR });
    await pass(2000);
    expect([display(view), onFinish.mock.calls]).toEqual(['running 00:00', []]);
  });

  it.runIf(canPersist)(
    'keeps a persisted since that was paused, and drops it for a new one',
    async () => {
      const first = mount({ key: 'order', since: EPOCH - 5000 });
      run(() => first.now.timer.pause());
      first.unmount();
      await pass(2000);
      const second = mount({ key: 'order', since: EPOCH - 5000 });
      expect(display(second)).toBe('paused 00:05');
      second.update({ since: EPOCH });
      expect(display(second)).toBe('running 00:02');
    },
  );

  it('reads text in its timeZone', () => {
    expect(mount({ until: '2026-01-01 10:00', timeZone: 'Asia/Tokyo' }).now.text).toBe('1:00:00');
  });
});
