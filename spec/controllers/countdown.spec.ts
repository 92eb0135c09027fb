// @vitest-environment jsdom

import { describe, expect, it, vi } from 'vitest';
import { CountdownTimer, IllegalArgumentException, persist } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';
import { COUNTDOWNS, pass, quietly, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

const ZEROS = { days: 0, hours: 0, minutes: 0, seconds: 0 };
const UNKNOWN = { status: 'idle', text: '', isKnown: false, parts: ZEROS };

describe.each(COUNTDOWNS)('%s', (_, mount) => {
  describe('parts', () => {
    it.each([
      [{ until: EPOCH + 93_824_400 }, '26:03:45', [1, 2, 3, 45]],
      [{ until: EPOCH + 86_399_001 }, '24:00:00', [1, 0, 0, 0]],
      [{ until: EPOCH + 3_570_000, pattern: 'HH:mm' }, '01:00', [0, 1, 0, 0]],
      [{ until: EPOCH + 4500, pattern: 's.S' }, '4.5', [0, 0, 0, 4]],
      [{ until: EPOCH + 4500, pattern: '--:--' }, '--:--', [0, 0, 0, 5]],
      [{ until: EPOCH + 4500, pattern: '' }, '', [0, 0, 0, 5]],
      [{ duration: 0, pattern: '[Ends soon]' }, 'Ends soon', [0, 0, 0, 0]],
      [{ until: EPOCH - 61_500, overtime: true }, '-01:01', [0, 0, -1, -1]],
    ])('are rounded as the text is for %o', (options, text, [days, hours, minutes, seconds]) => {
      const { now } = mount(options);
      expect([now.text, now.isKnown]).toEqual([text, true]);
      expect(now.parts).toEqual({ days, hours, minutes, seconds });
    });

    it('are also given as text of two digits, with no sign', () => {
      const { now } = mount({ until: EPOCH - 100 * 86_400_000 - 65_000, overtime: true });
      expect(now.padded).toEqual({ days: '100', hours: '00', minutes: '01', seconds: '05' });
    });

    it("are a stopwatch's elapsed time, rounded down", async () => {
      const view = mount({ duration: Infinity, tickInterval: 100, autoStart: true });
      await pass(1900);
      expect(view.now.parts).toEqual({ ...ZEROS, seconds: 1 });
    });
  });

  describe('a value that is not known', () => {
    it.each([
      ['duration', null],
      ['duration', ''],
      ['until', undefined],
      ['until', ''],
      ['runId', null],
      ['runId', undefined],
      ['runId', ''],
    ])('is idle and empty, as %s: %o', async (name, unknown) => {
      const known = name === 'until' ? { until: EPOCH + 3000 } : { duration: 2000, runId: 1 };
      const onFinish = vi.fn();
      const view = mount({ ...known, [name]: unknown, autoStart: true, onFinish });
      run(() => view.now.timer.start());
      await pass(1000);
      expect(view.now).toMatchObject(UNKNOWN);
      view.update(known);
      expect(view.now).toMatchObject({ status: 'running', text: '00:02', isKnown: true });
      view.update({ [name]: unknown });
      await pass(3000);
      expect([view.now, onFinish.mock.calls]).toMatchObject([UNKNOWN, []]);
      new CountdownTimer().restore(JSON.parse(JSON.stringify(view.now.timer.snapshot())));
    });
  });

  describe('a bad value', () => {
    it.each([
      ['until', 'TBA'],
      ['until', '0000-00-00 00:00:00'],
      ['duration', NaN],
      ['runId', NaN],
      ['runId', true],
    ])('as %s: %o goes to onError once, or else throws', async (name, bad) => {
      const good = name === 'until' ? { until: EPOCH + 9000 } : { duration: 9000, runId: 'a' };
      const message = new RegExp(`^Invalid ${name}: received "?${bad}"?\\..* Pass `);
      const onError = vi.fn();
      const view = mount({ ...good, [name]: bad, autoStart: true, onError });
      view.update({ [name]: bad });
      await pass(1000);
      expect([view.now, onError.mock.calls]).toMatchObject([
        UNKNOWN,
        [[{ message: expect.stringMatching(message) }]],
      ]);

      view.update(good);
      expect(view.now.status).toBe('running');
      view.update({ [name]: bad });
      expect([view.now, onError.mock.calls.length]).toMatchObject([UNKNOWN, 2]);
      expect(() => quietly(() => mount({ ...good, [name]: bad }))).toThrow(message);
    });

    it.each([{ pattern: 'HH:MM' }, { tickInterval: 0 }, { onFinish: 1 }, { onError: 1 }])(
      'does not cover a bad option, such as %o',
      (option) => {
        const options = { duration: null, onError() {}, ...option };
        expect(() => quietly(() => mount(options))).toThrow(IllegalArgumentException);
      },
    );
  });

  it('runs stages of equal length, each under its runId', async () => {
    const finishes = [];
    const onFinish = () => finishes.push(Date.now() - EPOCH);
    const view = mount({ duration: 2000, runId: 0, autoStart: true, onFinish });
    await pass(2000);
    view.update({ runId: 1 });
    await pass(5000);
    expect(finishes).toEqual([2000, 4000]);
  });

  describe.each([false, true])('a past deadline (overtime %s)', (overtime) => {
    it('finishes once, though each poll moves it a little or is unknown for a while', async () => {
      const onFinish = vi.fn();
      const view = mount({ until: EPOCH - 60_000, overtime, onFinish });
      await pass(100);
      const states = collect(view.now.timer.state$);
      for (const skew of [30, -12, null, 4999, 0]) {
        view.update({ until: skew === null ? null : EPOCH - 60_000 + skew });
        await pass(100);
      }
      expect(onFinish).toHaveBeenCalledOnce();
      expect(view.now.timer.getState().timeLeft).toBe(overtime ? -60_600 : 0);
      expect(states.some(({ status }) => status === 'running')).toBe(overtime);
    });

    it('finishes for each item of an agenda that is catching up, and for a new runId', async () => {
      const onFinish = vi.fn();
      const view = mount({ until: EPOCH - 60_000, runId: 1, overtime, onFinish });
      for (const changes of [{}, { until: EPOCH - 55_000 }, { runId: 2 }]) {
        view.update(changes);
        await pass(100);
      }
      expect(onFinish).toHaveBeenCalledTimes(3);
    });
  });

  describe('with persist called on its timer', () => {
    function tabs(count, options) {
      const storage = memoryStorage();
      const onError = vi.fn();
      const once = vi.fn();
      const views = Array.from({ length: count }, () => mount(options));
      for (const view of views) {
        run(() => persist(view.now.timer, 'key', { storage, onError }).finishOnce$.subscribe(once));
      }
      return { views, storage, onError, once };
    }

    it('goes idle alone when its value goes, writes nothing, and joins again', async () => {
      const { views, storage, onError } = tabs(2, { duration: 9000, autoStart: true });
      const [a, b] = views;
      storage.writes.length = 0;
      a.update({ duration: null });
      await pass(2000);
      run(() => b.now.timer.addTime(1000));
      await pass(1000);
      expect([a.now, b.now.text]).toMatchObject([UNKNOWN, '00:07']);
      a.update({ duration: 9000 });
      expect([a.now.text, storage.writes, onError.mock.calls]).toEqual(['00:07', ['key'], []]);
    });

    it('stores a set() that is given while the value has gone', async () => {
      const [a, b] = tabs(2, { duration: 9000 }).views;
      a.update({ duration: null });
      run(() => a.now.timer.set({ duration: 4000 }).start());
      await pass(1000);
      expect([a.now.text, b.now.text]).toEqual(['00:03', '00:03']);
    });

    it('begins one fresh run when a new value reaches the tabs at different times', async () => {
      const { views, storage } = tabs(2, { duration: 9000, autoStart: true });
      storage.writes.length = 0;
      views[0].update({ duration: 20_000 });
      await pass(3000);
      views[1].update({ duration: 20_000 });
      await pass(50);
      expect([views.map(({ now }) => now.text), storage.writes]).toEqual([
        ['00:17', '00:17'],
        ['key'],
      ]);
    });

    it('emits one finish when each tab in turn polls the same past deadline', async () => {
      const onFinish = vi.fn();
      const { views, once } = tabs(3, { until: EPOCH + 60_000, onFinish });
      for (const [index, view] of views.entries()) {
        view.update({ until: EPOCH - 1000 + (index === 2 ? 40 : 0) });
        await pass(1000);
      }
      expect([onFinish.mock.calls.length, once.mock.calls.length]).toEqual([3, 1]);
    });

    it('keeps the runId that persist was given through a new value', () => {
      const storage = memoryStorage();
      const view = mount({ duration: 9000 });
      run(() => persist(view.now.timer, 'key', { storage, runId: 'login' }));
      view.update({ duration: 5000 });
      expect(JSON.parse(storage.getItem('key'))).toMatchObject({
        runId: 'login',
        value: 'duration 5000',
      });
    });

    it('drops the stored run for a runId that persist is given while the value has gone', async () => {
      const storage = memoryStorage();
      const view = mount({ duration: 9000, autoStart: true });
      run(() => persist(view.now.timer, 'key', { storage, runId: 1 }));
      await pass(2000);
      view.update({ duration: null });
      run(() => persist(view.now.timer, 'key', { storage, runId: 2 }));
      view.update({ duration: 9000 });
      expect(view.now.text).toBe('00:09');
    });
  });
});
