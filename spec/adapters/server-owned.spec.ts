// @vitest-environment jsdom

import { describe, expect, it, vi } from 'vitest';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { COUNTDOWNS, FRAMEWORKS, pass, quietly, run, useFrameworks } from './frameworks.js';

useFrameworks();

const display = ({ now }) => `${now.status} ${now.text}`.trim();
const PERSISTED = FRAMEWORKS.map(([name, mount]) => [
  `${name}, persisted`,
  (options) => mount({ key: 'exam', ...options }),
]);

describe.each([...COUNTDOWNS, ...PERSISTED])('%s', (_, mount) => {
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

    it('cannot be combined with a date', () => {
      const data = { timeLeft: 5000, until: EPOCH + 5000 };
      expect(() => quietly(() => open(data))).toThrow(/timeLeft: .* without until or since/);
    });
  });

  describe('paused', () => {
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
