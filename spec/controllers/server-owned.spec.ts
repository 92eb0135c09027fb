// @vitest-environment jsdom

import { version as reactVersion } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import {
  COUNTDOWNS,
  FRAMEWORKS,
  pass,
  quietly,
  run,
  useFrameworks,
} from '../support/frameworks.js';

useFrameworks();

const display = ({ now }) => `${now.status} ${now.text}`.trim();
const PERSISTED = FRAMEWORKS.map(([name, mount]) => [
  `${name}, persisted`,
  (options) => mount({ key: 'exam', ...options }),
]);

describe.each([...COUNTDOWNS, ...PERSISTED])('%s', (name, mount) => {
  // Each timer warns once. React 18's StrictMode makes two as it mounts, and keeps one.
  const timersMade = name === 'React, in StrictMode' && reactVersion.startsWith('18.') ? 2 : 1;
  const oneWarning = (pattern) => Array(timersMade).fill([expect.stringMatching(pattern)]);

  function open(options) {
    const [onFinish, onWarning] = [vi.fn(), vi.fn()];
    const view = mount({ onFinish, ...options });
    view.now.timer.whenTimeLeft(30_000).subscribe(onWarning);
    const counts = () => ({
      warnings: onWarning.mock.calls.length,
      finishes: onFinish.mock.calls.length,
    });
    return Object.assign(view, { counts });
  }
  const NONE = { warnings: 0, finishes: 0 };

  describe('timeLeft', () => {
    it('stays where the server pauses it, and goes on when that resumes', async () => {
      const view = open({ timeLeft: 60_000, paused: false });
      await pass(10_000, 1000);
      view.update({ timeLeft: 50_000, paused: true });
      run(() => view.now.timer.start());
      await pass(90_000, 10_000);
      expect([display(view), view.counts()]).toEqual(['paused 00:50', NONE]);
      view.update({ paused: false });
      await pass(50_000, 10_000);
      expect([display(view), view.counts()]).toEqual([
        'finished 00:00',
        { warnings: 1, finishes: 1 },
      ]);
    });

    it('corrects the run: a push over the warning fires it, and the ring stays', async () => {
      const view = open({ timeLeft: 31_200, duration: 60_000 });
      await pass(1000);
      view.update({ timeLeft: 29_800 });
      expect([view.counts().warnings, view.now.progress]).toEqual([1, 30_200 / 60_000]);
      view.update({ duration: 119_200 });
      expect([view.now.timeLeft, view.now.progress]).toEqual([29_800, 0.75]);
    });

    it('emits nothing for pushes that agree with it', async () => {
      const view = open({ timeLeft: 60_000, asOf: 0 });
      const states = collect(view.now.timer.state$);
      for (let time = 100; time < 1000; time += 100) {
        await pass(100);
        view.update({ timeLeft: 60_030 - time, asOf: time - 30 });
      }
      expect(states).toHaveLength(1);
    });

    it('finishes once for many zeros, with unknown values between them', async () => {
      const view = open({ timeLeft: 2000, asOf: 0 });
      const displays = new Set();
      for (let asOf = 1; asOf <= 40; asOf++) {
        view.update({ timeLeft: asOf % 5 ? 0 : null, asOf });
        await pass(100);
        displays.add(display(view));
      }
      expect([[...displays], view.counts().finishes]).toEqual([['finished 00:00', 'idle'], 1]);
    });

    it('goes on with its run after a time with no value', async () => {
      const view = open({ timeLeft: 32_000 });
      view.update({ timeLeft: undefined });
      await pass(8000, 1000);
      view.update({ timeLeft: 24_000 });
      expect([display(view), view.now.progress]).toEqual(['running 00:24', 0.25]);
      expect(view.counts()).toEqual({ warnings: 1, finishes: 0 });
    });

    it('begins a fresh run only for a new runId', async () => {
      const view = open({ timeLeft: 0, runId: 1 });
      await pass(100);
      view.update({ timeLeft: 800, runId: 2 });
      expect([display(view), view.now.progress]).toEqual(['running 00:01', 0]);
      await pass(1000);
      expect(view.counts()).toEqual({ warnings: 0, finishes: 2 });
    });

    it('waits for start() with autoStart off, and keeps a pause that a command gave', async () => {
      const view = open({ timeLeft: 9000, autoStart: false });
      const displays = [undefined, 'start', 'pause'].map((command, index) => {
        run(() => view.now.timer[command]?.());
        view.update({ timeLeft: 8000 - 1000 * index });
        return display(view);
      });
      expect(displays).toEqual(['idle 00:08', 'running 00:07', 'paused 00:06']);
    });

    it('ignores a pause that is older than the last report', () => {
      const view = open({ timeLeft: 9000, paused: false, asOf: 2000 });
      view.update({ timeLeft: 9500, paused: true, asOf: 1000 });
      expect(display(view)).toBe('running 00:09');
    });

    it.each([
      [{ timeLeft: '5:00' }, /timeLeft: received "5:00"/],
      [{ timeLeft: 5000, asOf: NaN }, /asOf: received NaN/],
      [{ timeLeft: 5000, paused: 'yes' }, /paused: received "yes"/],
    ])('takes %o for a bad value', (data, message) => {
      const onError = vi.fn();
      expect(display(open({ ...data, onError }))).toBe('idle');
      expect(onError.mock.calls).toMatchObject([[{ message: expect.stringMatching(message) }]]);
    });

    it('applies two reports with the same asOf in the order in which they arrive', () => {
      const view = open({ timeLeft: 9000, asOf: 0 });
      for (const timeLeft of [0, 30_000]) view.update({ timeLeft, asOf: 30_000 });
      expect([display(view), view.counts().finishes]).toEqual(['running 00:30', 1]);
    });

    it('shows the previous run when a late report brings it back, with no second finish', async () => {
      const view = open({ runId: 'a', timeLeft: 1000, asOf: 0 });
      await pass(2000, 1000);
      const displays = [];
      for (const late of [
        { timeLeft: 0, asOf: 1500 },
        { timeLeft: 600, asOf: 400 },
      ]) {
        view.update({ runId: 'b', timeLeft: 60_000, asOf: 2000 });
        view.update({ runId: 'a', ...late });
        await pass(2000, 1000);
        displays.push(display(view));
      }
      expect([displays, view.counts().finishes]).toEqual([Array(2).fill('finished 00:00'), 1]);
    });

    it('finishes the previous run when it comes back at zero, if it had not finished', async () => {
      const view = open({ runId: 'a', timeLeft: 60_000, asOf: 0 });
      view.update({ runId: 'b', timeLeft: 60_000, asOf: 1000 });
      view.update({ runId: 'a', timeLeft: 0, asOf: 2000 });
      await pass(1000);
      expect([display(view), view.counts().finishes]).toEqual(['finished 00:00', 1]);
    });

    it('ignores further late reports of a finished run that has come back', async () => {
      const view = open({ runId: 'a', timeLeft: 10_000, asOf: 0 });
      await pass(11_000, 1000);
      view.update({ runId: 'b', timeLeft: 60_000, asOf: 11_000 });
      view.update({ runId: 'a', timeLeft: 8000, asOf: 2000 });
      view.update({ timeLeft: 7000, asOf: 3000 });
      await pass(10_000, 1000);
      expect([display(view), view.counts().finishes]).toEqual(['finished 00:00', 1]);
    });

    it('warns once of an asOf in seconds', () => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      const view = open({ timeLeft: 9000, asOf: EPOCH / 1000 });
      view.update({ timeLeft: 300_000, asOf: EPOCH / 1000 + 1 });
      expect(warn.mock.calls).toEqual(oneWarning(/asOf 1767225600 .* in seconds/));
    });

    it('calls onError for each of two bad objects, and not for a new copy of one', () => {
      const onError = vi.fn();
      const view = open({ timeLeft: { minutes: 5 }, onError });
      for (const minutes of [5, 4, 4]) view.update({ timeLeft: { minutes } });
      expect(onError).toHaveBeenCalledTimes(2);
    });

    it('must be named even before there is a report, as the error says', () => {
      expect(() => quietly(() => open({}))).toThrow(/timeLeft: report\?\.timeLeft/);
    });

    it('cannot be combined with a date', () => {
      const data = { timeLeft: 5000, until: EPOCH + 5000 };
      expect(() => quietly(() => open(data))).toThrow(/timeLeft: .* without until or since/);
    });
  });

  describe('receivedAt', () => {
    it.each([
      ['ages a running report', { receivedAt: EPOCH - 20_000 }, 'running 00:40'],
      ['does not age a paused one', { receivedAt: EPOCH - 20_000, paused: true }, 'paused 01:00'],
      ['counts as now if it is in the future', { receivedAt: EPOCH + 20_000 }, 'running 01:00'],
      ['is not known if it is 0', { receivedAt: 0 }, 'running 01:00'],
      ['is not known if it is null', { receivedAt: null }, 'running 01:00'],
    ])('%s', (_, data, expected) => {
      const warn = vi.spyOn(console, 'warn');
      const view = open({ timeLeft: 60_000, asOf: 0, ...data });
      expect([display(view), warn.mock.calls]).toEqual([expected, []]);
    });

    it('is no new report by itself', async () => {
      const view = open({ timeLeft: 60_000, receivedAt: EPOCH });
      await pass(20_000, 10_000);
      view.update({ receivedAt: EPOCH + 20_000 });
      expect(display(view)).toBe('running 00:40');
    });

    it("gives way to the next report, since the device's clock may have been changed", async () => {
      const view = open({ timeLeft: 60_000, asOf: 0, receivedAt: EPOCH - 30_000 });
      view.update({ timeLeft: 59_000, asOf: 1000, receivedAt: EPOCH });
      expect(display(view)).toBe('running 00:59');
    });

    it.each([EPOCH / 1000, 1234.5, -1, EPOCH * 1000])(
      'of %d is ignored, with one warning',
      async (receivedAt) => {
        const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
        const view = open({ timeLeft: 60_000, receivedAt });
        await pass(1000, 1000);
        view.update({ timeLeft: 59_000 });
        expect([display(view), view.counts()]).toEqual(['running 00:59', NONE]);
        expect(warn.mock.calls).toEqual(oneWarning(/receivedAt.*Date\.now\(\)/));
      },
    );

    it.each([NaN, '2026-01-01', new Date(EPOCH)])('of %o is a bad value', async (receivedAt) => {
      const onError = vi.fn();
      const view = open({ timeLeft: 0, receivedAt, onError });
      await pass(100);
      expect([display(view), view.counts()]).toEqual(['idle', NONE]);
      expect(onError.mock.calls[0][0].message).toMatch(/receivedAt: received .*Date\.now\(\)/);
    });
  });

  describe('paused', () => {
    it.each([
      [
        'restore',
        (timer) => timer.restore(new CountdownTimer().set({ duration: 3000 }).start().snapshot()),
      ],
      ['sync', (timer) => timer.sync({ timeLeft: 3000 })],
    ])('holds a running timer that %s() brings', async (_, command) => {
      const view = open({ duration: 5000, paused: true });
      run(() => command(view.now.timer));
      await pass(9000, 1000);
      expect([display(view), view.counts()]).toEqual(['paused 00:03', NONE]);
    });

    it.each([
      [{ duration: 5000, autoStart: true }, 'paused 00:05', 'running 00:04'],
      [{ duration: 5000, autoStart: false }, 'paused 00:05', 'running 00:04'],
      [{ until: EPOCH + 5000 }, 'paused 00:05', 'running 00:04'],
      [{ until: EPOCH - 5000 }, 'paused 00:00', 'finished 00:00'],
      [{ since: EPOCH - 5000 }, 'paused 00:05', 'running 00:06'],
    ])('holds %o until it is false', async (data, whilePaused, afterwards) => {
      const view = open({ ...data, paused: true });
      run(() => view.now.timer.start());
      await pass(9000, 1000);
      expect([display(view), view.counts()]).toEqual([whilePaused, NONE]);
      view.update({ paused: false });
      await pass(1000);
      expect(display(view)).toBe(afterwards);
    });

    it('shows a new value paused, and has restart() go to the top, paused', async () => {
      const view = open({ duration: 5000, paused: false });
      await pass(2000);
      view.update({ paused: true });
      const displays = [display(view)];
      run(() => view.now.timer.restart());
      displays.push(display(view));
      view.update({ duration: 8000 });
      expect([...displays, display(view)]).toEqual([
        'paused 00:03',
        'paused 00:05',
        'paused 00:08',
      ]);
    });

    it('does not start a timer that has finished', async () => {
      const view = open({ duration: 1000, paused: false });
      await pass(1000);
      for (const paused of [true, false]) view.update({ paused });
      expect([display(view), view.counts().finishes]).toEqual(['finished 00:00', 1]);
    });

    it('leaves it to the commands once it is null', () => {
      const view = open({ duration: 5000, paused: true });
      view.update({ paused: null });
      const before = display(view);
      run(() => view.now.timer.start());
      expect([before, display(view)]).toEqual(['paused 00:05', 'running 00:05']);
    });
  });
});

describe.each(PERSISTED)('%s', (_, mount) => {
  it.each([
    [{ until: EPOCH + 5000 }, {}, 'paused 00:00'],
    [{ until: EPOCH + 5000 }, { until: EPOCH + 63_000 }, 'paused 00:03'],
    [{ timeLeft: 5000, asOf: 0 }, { timeLeft: 3000, asOf: 60_000 }, 'paused 00:03'],
  ])('waits when %o is reopened, paused, after its old end', async (first, later, expected) => {
    mount({ ...first, paused: false }).unmount();
    vi.setSystemTime(EPOCH + 60_000);
    const onFinish = vi.fn();
    const view = mount({ ...first, ...later, paused: true, onFinish });
    await pass(1000);
    expect([display(view), onFinish.mock.calls]).toEqual([expected, []]);
  });

  it('lets another tab resume a run that this one has paused', async () => {
    const [held, other] = [mount({ duration: 5000, paused: true }), mount({ duration: 5000 })];
    run(() => other.now.timer.start());
    await pass(1000);
    expect(display(held)).toBe('running 00:04');
  });

  it('calls onFinishOnce once for ten zeros to two tabs, and a reload', async () => {
    const options = { timeLeft: 5000, asOf: 0, onFinishOnce: vi.fn() };
    const tabs = [mount(options), mount(options)];
    for (let asOf = 1; asOf <= 10; asOf++) {
      for (const tab of tabs) await pass(50).then(() => tab.update({ timeLeft: 0, asOf }));
    }
    mount({ ...options, timeLeft: 0, asOf: 11 });
    await pass(2000);
    expect(options.onFinishOnce).toHaveBeenCalledOnce();
  });

  it('calls onFinishOnce when a page that reopens a running exam is told that it is over', async () => {
    const onFinishOnce = vi.fn();
    mount({ timeLeft: 5000 }).unmount();
    mount({ timeLeft: 0, onFinishOnce });
    await pass(500);
    expect(onFinishOnce).toHaveBeenCalledOnce();
  });
});

describe('a React hook with timeLeft, whose options can change', () => {
  const [[, mount]] = FRAMEWORKS;

  it('takes a new tickInterval, and keeps its place', async () => {
    const view = mount({ timeLeft: 10_000 });
    await pass(2000, 1000);
    view.update({ tickInterval: 100 });
    await pass(300);
    expect(view.now.timeLeft).toBe(7700);
  });

  it.each([
    ['goes below zero if overtime is turned on before the end', 1000, 'running -00:02'],
    ['stays finished if overtime is turned on after the end', 3000, 'finished 00:00'],
  ])('%s', async (_, turnedOnAt, expected) => {
    const onFinish = vi.fn();
    const view = mount({ timeLeft: 2000, onFinish });
    await pass(turnedOnAt, 1000);
    view.update({ overtime: true });
    await pass(4000 - turnedOnAt, 1000);
    expect([display(view), onFinish.mock.calls.length]).toEqual([expected, 1]);
  });
});

it.each(COUNTDOWNS)(
  '%s corrects a restored run by its first report, and begins none',
  (_, mount) => {
    const view = mount({ runId: null, timeLeft: null });
    const snapshot = new CountdownTimer().set({ duration: 60_000 }).seek(20_000).snapshot();
    run(() => view.now.timer.restore(snapshot));
    view.update({ runId: 'a', timeLeft: 30_000 });
    expect([display(view), view.now.progress]).toEqual(['running 00:30', 0.5]);
  },
);
