// @vitest-environment jsdom

import { describe, expect, it, vi } from 'vitest';
import { CountdownTimer, persist } from '../../src/index.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';
import { FRAMEWORKS, pass, quietly, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

const HOUR = 3_600_000;
const display = ({ now }) => `${now.status} ${now.text}`.trim();
const goBy = (ms) => vi.setSystemTime(Date.now() + ms);

describe.each(FRAMEWORKS)('%s', (_, mount) => {
  /** A page with a persisted countdown of 30 s, and what its callbacks have received. */
  function open(options) {
    const received = [];
    const view = mount({
      key: 'timer',
      ...(options && 'until' in options ? {} : { duration: 30_000 }),
      onFinish: () => received.push('finish'),
      onFinishOnce: () => received.push('once'),
      onError: (error) => received.push(error.message),
      ...options,
    });
    return Object.assign(view, { received });
  }

  async function closedAfter(ms, options, commands = () => {}) {
    const view = open(options);
    run(() => commands(view.now.timer));
    await pass(ms, 500);
    view.unmount();
  }

  describe('a reload with the same value and runId', () => {
    it.each([
      ['running', () => {}, 'running 00:26'],
      ['paused', (timer) => timer.seek(5000).pause(), 'paused 00:25'],
      ['cancelled', (timer) => timer.cancel(), 'idle 00:30'],
      ['finished', (timer) => timer.addTime(-HOUR), 'finished 00:00'],
      ['set anew', (timer) => timer.set({ duration: 9000 }).start(), 'running 00:05'],
    ])('changes nothing for a timer that is %s', async (_, commands, expected) => {
      const options = { runId: 'a', autoStart: true };
      await closedAfter(2000, options, commands);
      goBy(2000);
      const written = vi.spyOn(Storage.prototype, 'setItem');
      const view = open(options);
      await pass(100);
      expect([display(view), view.received, written.mock.calls]).toEqual([expected, [], []]);
      expect(new Set(view.shown.filter(Boolean))).toEqual(new Set([view.now.text]));
    });

    it('emits a finish that fell while the page was closed, once', async () => {
      await closedAfter(1000, { autoStart: true });
      goBy(HOUR);
      const [first, second] = [open({ autoStart: true }), await pass(100).then(open)];
      await pass(100);
      expect([first.received, second.received]).toEqual([['finish', 'once'], []]);
    });

    it('opens what a plain timer stored with the same duration', () => {
      const timer = new CountdownTimer().set({ duration: 30_000 }).seek(4000);
      persist(timer, 'timer').unsubscribe();
      expect(display(open())).toBe('paused 00:26');
    });
  });

  describe('a reload with other data', () => {
    it.each([
      ['a shorter duration', { duration: 5000 }, 1000, 'running 00:05'],
      ['a new runId', { runId: 'b' }, 1000, 'running 00:30'],
      ['a shorter duration, after the end', { duration: 5000 }, HOUR, 'idle 00:05'],
      ['a new runId, after the end', { runId: 'b' }, HOUR, 'idle 00:30'],
    ])('takes %s, and receives nothing of the old run', async (_, changes, away, expected) => {
      await closedAfter(1000, { runId: 'a' }, (timer) => timer.start());
      goBy(away);
      const view = open({ runId: 'a', ...changes });
      await pass(100);
      expect([display(view), view.received]).toEqual([expected, []]);
    });

    it.each([false, true])(
      'takes a deadline that was moved on (loaded late: %s)',
      async (isLate) => {
        await closedAfter(1000, { until: EPOCH + 5000 });
        goBy(9000);
        const until = EPOCH + 11_000 + HOUR;
        const view = open({ until: isLate ? undefined : until });
        await pass(1000);
        view.update({ until });
        expect([display(view), view.received]).toEqual(['running 1:00:00', []]);
      },
    );
  });

  it("shows the stored run while its value loads, but nobody's while the runId does", async () => {
    await closedAfter(2000, { runId: 'a', autoStart: true });
    const view = open({ runId: undefined, duration: null, autoStart: true });
    expect(display(view)).toBe('idle');
    view.update({ runId: 'a' });
    expect(display(view)).toBe('running 00:28');
    view.update({ duration: 30_000 });
    expect(display(view)).toBe('running 00:28');
  });

  it("keeps the stored run through a reload with a runId of ''", async () => {
    await closedAfter(2000, { runId: 'a', autoStart: true });
    const view = open({ runId: '', autoStart: true });
    expect(display(view)).toBe('idle');
    view.update({ runId: 'a' });
    expect(display(view)).toBe('running 00:28');
  });

  it("leaves an old key's run stored, carries nothing over, and is unknown with none", async () => {
    const view = open({ key: 'first' });
    run(() => view.now.timer.start());
    await pass(2000);
    const displays = ['second', null, '', 'first'].map(
      (key) => (view.update({ key }), display(view)),
    );
    expect(displays).toEqual(['idle 00:30', 'idle', 'idle', 'running 00:28']);
  });

  it('has three tabs that poll the same data at different moments begin one run', async () => {
    const views = [1, 2, 3].map(() => open({ runId: 1, autoStart: true }));
    for (const view of views) {
      view.update({ runId: 2, duration: 5000 });
      await pass(1000);
    }
    expect(views.map(display)).toEqual(Array(3).fill('running 00:02'));
    await pass(3000);
    expect(views.flatMap(({ received }) => received).sort()).toEqual([
      'finish',
      'finish',
      'finish',
      'once',
    ]);
  });

  it('leaves onFinishOnce to a tab that has one', async () => {
    const options = { duration: 1000, autoStart: true };
    const views = [open({ ...options, onFinishOnce: undefined }), open(options)];
    await pass(1500);
    expect(views.map(({ received }) => received)).toEqual([['finish'], ['finish', 'once']]);
  });

  it('stores nothing after clear(), until there is a new run', async () => {
    const view = open({ runId: 1 });
    run(view.now.clear);
    run(() => view.now.timer.start());
    await pass(1000);
    expect([display(view), localStorage.length]).toEqual(['running 00:29', 0]);
    view.update({ runId: 2 });
    expect(display(open({ runId: 2 }))).toBe('running 00:30');
  });

  it('stores nothing after clear() when the same value goes and comes back', () => {
    const view = open();
    run(view.now.clear);
    for (const duration of [null, 30_000]) view.update({ duration });
    expect(localStorage.length).toBe(0);
  });

  it('carries no running timer over to a new key after clear(), and can clear with no key', () => {
    const view = open();
    run(() => (view.now.timer.start(), view.now.clear()));
    view.update({ key: 'other', duration: 5000 });
    expect(display(view)).toBe('idle 00:05');
    view.update({ key: null });
    run(view.now.clear);
    expect(Object.keys(localStorage)).toEqual(['other']);
  });

  it("shows another tab's command, and leaves no listener when it is unmounted", async () => {
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      vi.spyOn(window, name),
    );
    const views = [open(), open()];
    run(() => views[0].now.timer.seek(5000));
    await pass(50);
    expect(display(views[1])).toBe('paused 00:25');
    for (const view of views) view.unmount();
    const storageCalls = ({ mock }) => mock.calls.filter(([type]) => type === 'storage').length;
    expect(storageCalls(removed)).toBe(storageCalls(added));
  });

  it('uses the storage that it is given, and reports its faults to onError', () => {
    const storage = memoryStorage({ timer: '{' });
    const view = open({ storage });
    expect([display(view), view.received]).toEqual([
      'idle 00:30',
      [expect.stringMatching(/damaged/)],
    ]);
    expect([storage.writes, localStorage.length]).toEqual([['timer'], 0]);
  });

  it('takes a bad key or value for unknown, and leaves the stored run alone', async () => {
    const view = open({ autoStart: true });
    await pass(1000);
    const displays = [{ key: 5 }, { key: 'timer', duration: NaN }, { duration: 30_000 }].map(
      (changes) => (view.update(changes), display(view)),
    );
    expect(displays).toEqual(['idle', 'idle', 'running 00:29']);
    expect(view.received).toEqual([
      expect.stringMatching(/key: received 5/),
      expect.stringMatching(/NaN/),
    ]);
  });

  it.each([
    [{ key: 5, onError: undefined }, /key: received 5/],
    [{ storage: {} }, /storage: .*getItem/],
    [{ onFinishOnce: true }, /onFinishOnce: received true/],
  ])('refuses %o, and stores nothing', (options, message) => {
    expect(() => quietly(() => open(options))).toThrow(message);
    expect(localStorage.length).toBe(0);
  });
});
