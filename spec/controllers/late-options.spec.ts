// @vitest-environment jsdom

// Two worlds are compared: an option that is there at first, and the same option given just afterwards.

import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { act } from '@testing-library/react';
import { BehaviorSubject, Subject } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { EPOCH } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';
import { FRAMEWORKS, pass, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

const display = ({ now }) => `${now.status} ${now.text}`.trim();
const move = () => document.body.dispatchEvent(new Event('pointermove'));
const ANGULAR_LIVE =
  /^(key|duration|until|since|timeLeft|paused|runId|session|warnBefore|keepAliveInterval|hold)$/;

/** All that a hook shows and calls for 12 s, if its option is given at `'first'`, `'late'` or `'never'`. */
async function observe(mount, options, name, makeValue, when) {
  vi.setSystemTime(EPOCH);
  localStorage.clear();
  const log = [];
  const note = (event) => () => void log.push(`${Date.now() - EPOCH}: ${event}`);
  const activity$ = new Subject();
  const value = makeValue({ note, activity$ });
  const base = typeof options === 'function' ? options({ note }) : options;
  const view = mount({ ...base, live: [name], [name]: when === 'first' ? value : undefined });
  if (when === 'late') view.update({ [name]: value });
  for (let second = 1; second <= 12; second++) {
    await pass(1000, 500);
    if (second <= 3) run(() => (name === 'activity$' ? activity$.next() : move()));
    log.push([display(view), view.now.state?.tickInterval].join(' '));
  }
  view.unmount();
  return log;
}

const callback = ({ note }) => note('called');
const RUNNING = { duration: 2500, autoStart: true };
// prettier-ignore
const COUNTDOWN_OPTIONS = [
  ['duration', () => 4000, { autoStart: true }],
  ['until', () => EPOCH + 4000, {}],
  ['since', () => EPOCH - 4000, {}],
  ['timeLeft', () => 4000, {}],
  ['paused', () => true, RUNNING],
  ['runId', () => 'a', RUNNING],
  ['autoStart', () => true, { duration: 2500 }],
  ['tickInterval', () => 2000, { duration: 8000, autoStart: true }],
  ['align', () => 'start', { ...RUNNING, pattern: 's.S' }],
  ['overtime', () => true, RUNNING],
  ['pattern', () => 's[s]', RUNNING],
  ['timeZone', () => 'Pacific/Marquesas', { until: '2026-01-01 12:00' }],
  ['onFinish', callback, RUNNING],
];
const SESSION = { session: 'a', duration: 6000 };
const OPTIONS = [
  ...COUNTDOWN_OPTIONS.map((row) => ['the countdown', ...row]),
  ...COUNTDOWN_OPTIONS.map(([name, value, base]) => [
    'the persisted countdown',
    name,
    value,
    { ...base, key: 'timer' },
  ]),
  ['the persisted countdown', 'key', () => 'timer', RUNNING],
  ['the persisted countdown', 'onFinishOnce', callback, { ...RUNNING, key: 'timer' }],
  ...[
    ['session', () => 'a', SESSION],
    ['duration', () => 6000, SESSION],
    ['warnBefore', () => 2500, SESSION],
    ['keepAliveInterval', () => 1500, ({ note }) => ({ ...SESSION, onRenew: note('renewed') })],
    ['activity$', ({ activity$ }) => activity$, SESSION],
    ['hold', () => true, SESSION],
    ['alwaysTick', () => true, SESSION],
    ['onRenew', callback, SESSION],
    ['onExpire', callback, SESSION],
    ['onExpireOnce', callback, SESSION],
  ].map((row) => ['the idle timeout', ...row]),
];

describe.each(FRAMEWORKS)('%s', (framework, mount) => {
  const isAngular = framework === 'Angular';

  it.each(OPTIONS.filter(([, name]) => !isAngular || ANGULAR_LIVE.test(name)))(
    '%s acts on a late %s as on one that was there at first',
    async (_, name, makeValue, options) => {
      const first = await observe(mount, options, name, makeValue, 'first');
      expect(await observe(mount, options, name, makeValue, 'late')).toEqual(first);
      expect(await observe(mount, options, name, makeValue, 'never')).not.toEqual(first);
    },
  );

  describe('in a session that is under way', () => {
    const open = (options) =>
      mount({ session: 'a', duration: 10_000, live: Object.keys(options), ...options });

    it('a new warnBefore begins or ends the warning at once', async () => {
      const view = open({ warnBefore: 1000 });
      await pass(5000);
      const displays = [6000, 2000].map(
        (warnBefore) => (view.update({ warnBefore }), display(view)),
      );
      await pass(3000);
      expect([...displays, display(view)]).toEqual([
        'warning 00:05',
        'active 00:05',
        'warning 00:02',
      ]);
    });

    it('a new keepAliveInterval applies to the keep-alive that is waiting', async () => {
      const times = [];
      const onRenew = () => times.push(Date.now() - EPOCH);
      const view = mount({
        ...SESSION,
        onRenew,
        keepAliveInterval: undefined,
        live: ['keepAliveInterval'],
      });
      for (let second = 0; second < 2; second++) await pass(1000).then(() => run(move));
      view.update({ keepAliveInterval: 3000 });
      await pass(3000);
      expect(times).toEqual([1000, 4000]);
    });
  });
});

describe.each(FRAMEWORKS.slice(0, 2))('%s', (_, mount) => {
  it.each([
    ['a persisted countdown', { key: 'timer', duration: 2000 }, ({ timer }) => timer.start()],
    ['an idle timeout', SESSION, ({ expire }) => expire()],
  ])('%s reports a fault of storage to a late onError', (_, options, write) => {
    const [storage, onError] = [memoryStorage(), vi.fn()];
    const view = mount({ ...options, storage });
    view.update({ onError });
    storage.setItem = () => JSON.parse('{');
    run(() => write(view.now));
    expect(onError.mock.calls[0]).toMatchObject([{ message: expect.stringMatching(/refused/) }]);
  });

  it.each([
    ['onFinishOnce', { ...RUNNING, key: 'timer' }],
    ['onExpireOnce', SESSION],
  ])('%s is called although it is removed just after the end', async (once, options) => {
    const called = vi.fn();
    const view = mount({ ...options, [once]: called });
    act(() => void vi.advanceTimersByTime(7000));
    view.update({ [once]: undefined });
    await pass(100);
    expect(called).toHaveBeenCalledOnce();
  });

  it('leaves onExpireOnce to another tab once it has been removed', async () => {
    const [removed, kept] = [vi.fn(), vi.fn()];
    const view = mount({ ...SESSION, onExpireOnce: removed });
    mount({ ...SESSION, onExpireOnce: kept });
    view.update({ onExpireOnce: undefined });
    await pass(7000);
    expect([removed.mock.calls.length, kept.mock.calls.length]).toEqual([0, 1]);
  });

  it('does not count what a new activity$ emits on subscription, and leaves the old one', async () => {
    const [old$, new$] = [new Subject(), new BehaviorSubject('a replayed key')];
    const view = mount({ ...SESSION, activity$: old$ });
    await pass(3000);
    view.update({ activity$: new$ });
    await pass(3000);
    expect([display(view), old$.observed]).toEqual(['expired 00:00', false]);
  });

  it("goes back to the page's own activity when activity$ is removed", async () => {
    const view = mount({ ...SESSION, activity$: new Subject() });
    view.update({ activity$: undefined });
    await pass(3000).then(move);
    await pass(5000);
    expect(view.now.status).toBe('active');
  });

  it('reports a late warnBefore that does not fit, and still expires', async () => {
    const onError = vi.fn();
    const view = mount({ ...SESSION, onError });
    view.update({ warnBefore: 6000 });
    await pass(6000);
    expect([display(view), onError.mock.calls.length]).toEqual(['expired 00:00', 1]);
  });
});

describe("a bad value in one of Angular's live settings", () => {
  const mount = FRAMEWORKS[2][1];

  it.each([
    ['warnBefore', NaN],
    ['warnBefore', -1],
    ['warnBefore', 6000],
    ['warnBefore', '3000'],
    ['keepAliveInterval', NaN],
    ['keepAliveInterval', -1],
    ['hold', 'yes'],
    ['hold', 1],
  ])('as %s: %o is reported once, early or late, and the default is used', async (name, bad) => {
    const handleError = vi.fn();
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    const options = ({ note }) => ({ ...SESSION, onRenew: note('renewed') });
    const byDefault = await observe(mount, options, name, () => bad, 'never');
    expect(await observe(mount, options, name, () => bad, 'first')).toEqual(byDefault);
    expect(await observe(mount, options, name, () => bad, 'late')).toEqual(byDefault);
    const message = expect.stringMatching(`^Invalid ${name}: received "?${bad}`);
    expect(handleError.mock.calls).toMatchObject([[{ message }], [{ message }]]);
  });
});
