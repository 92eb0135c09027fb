// @vitest-environment jsdom

import { render, renderHook } from '@testing-library/react';
import * as React from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import {
  createBatchScheduler,
  createServerScheduler,
  monotonicScheduler,
} from '../../src/index.js';
import { CountdownText, useCountdown, usePersistedCountdown } from '../../src/react/index.js';
import { pass, quietly, useFrameworks } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

useFrameworks();

const { Activity, createElement: h, createRef, StrictMode, useEffect, useState } = React;
const displayOf = ({ status, text, isKnown }) => `${status} ${text} ${isKnown}`;
const Clock = (options) => displayOf(useCountdown(options));
const Stored = (options) => displayOf(usePersistedCountdown('timer', options));

it.each([
  [Clock, { duration: 5000 }, 'idle 00:05 true'],
  [Clock, { duration: 5000, autoStart: true, runId: 1 }, 'running 00:05 true'],
  [Clock, { until: EPOCH - 5000, onFinish: () => expect.fail() }, 'idle  false'],
  [Clock, { until: 'TBA', onError: () => expect.fail() }, 'idle  false'],
  [Stored, { duration: 5000 }, 'idle  false'],
  [CountdownText, { until: EPOCH + 5000 }, '<span role="timer"></span>'],
])('reads no clock and no storage in a server render (%#)', (type, props, html) => {
  const scheduler = { now: vi.fn(), schedule: vi.fn() };
  expect(renderToString(h(type, { ...props, scheduler }))).toBe(html);
  expect([scheduler.now.mock.calls, scheduler.schedule.mock.calls]).toEqual([[], []]);
  expect(localStorage.length).toBe(0);
});

it.each([
  [Clock, { until: EPOCH + 5000 }],
  [Clock, { since: EPOCH }],
  [Clock, { duration: 5000, autoStart: true }],
  [Clock, { timeLeft: 5000, asOf: EPOCH, receivedAt: EPOCH }],
  [Stored, { until: EPOCH + 5000 }],
  [CountdownText, { until: EPOCH + 5000 }],
])('never calls Date.now() in a server render, on any scheduler (%#)', (type, props) => {
  const now = vi.spyOn(Date, 'now');
  const onServerTime = createServerScheduler({ fetchTime: () => expect.fail() });
  for (const scheduler of [undefined, onServerTime, monotonicScheduler, createBatchScheduler()]) {
    renderToString(h(type, { ...props, scheduler }));
  }
  expect(now).not.toHaveBeenCalled();
});

it('keeps its place when only the interval or the pattern is new', async () => {
  const texts = new Set();
  renderHook(() => {
    const [isNear, setNear] = useState(false);
    const near = { tickInterval: 500, pattern: 's.S' };
    const { text, timeLeft } = useCountdown({
      duration: 3000,
      autoStart: true,
      ...(isNear && near),
    });
    useEffect(() => setNear(timeLeft < 2000), [timeLeft]);
    texts.add(text);
  });
  await pass(4000);
  expect([...texts]).toEqual(['00:03', '00:02', '00:01', '1.0', '0.5', '0.0']);
});

describe('a value that is worked out from the clock and rounded', () => {
  it.each([1000, 5000])('to %d gets one warning with the cause', async (unit) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    renderHook(() => useCountdown({ until: (Math.floor(Date.now() / unit) + 3) * unit }));
    await pass(8 * unit, 250);
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringMatching(/moves with the clock.*useMemo/),
    );
  });

  it('is not confused with a deadline that polls keep moving on', async () => {
    const warn = vi.spyOn(console, 'warn');
    const { rerender } = renderHook(useCountdown, { initialProps: { until: EPOCH + 9000 } });
    for (let poll = 0; poll < 6; poll++) {
      await pass(2000, 500);
      rerender({ until: Date.now() + 9000 });
    }
    expect(warn).not.toHaveBeenCalled();
  });
});

it("stores the commands of a component's own effects, at mounting and unmounting", async () => {
  const use = () => {
    const countdown = usePersistedCountdown('timer', { duration: 9000 });
    const { timer } = countdown;
    useEffect(() => (timer.start(), () => void timer.pause()), [timer]);
    return countdown;
  };
  for (const text of ['00:09', '00:07']) {
    const { result, unmount } = renderHook(use, { wrapper: StrictMode });
    expect(displayOf(result.current)).toBe(`running ${text} true`);
    await pass(2000);
    unmount();
    await pass(3000, 1000);
  }
});

it('calls the onFinishOnce of the run that finished, though onFinish has begun the next', async () => {
  const submitted = [];
  renderHook(() => {
    const [stage, setStage] = useState(0);
    const onFinish = () => setStage(Math.min(stage + 1, 1));
    const onFinishOnce = () => submitted.push(stage);
    usePersistedCountdown('quiz', {
      duration: 1000,
      runId: stage,
      autoStart: true,
      onFinish,
      onFinishOnce,
    });
  });
  await pass(3000);
  expect(submitted).toEqual([0, 1]);
});

describe.runIf(Activity)('in an Activity', () => {
  function hidden(type, props) {
    const page = (mode, changes) =>
      h(StrictMode, null, h(Activity, { mode }, h(type, { ...props, ...changes })));
    const { container, rerender } = render(page('hidden'));
    return (mode, changes) => (rerender(page(mode, changes)), container.textContent);
  }

  it.each([Clock, Stored])('begins a duration when it is first shown (%#)', async (type) => {
    const onFinish = vi.fn();
    const show = hidden(type, { duration: 2000, autoStart: true, onFinish });
    await pass(2500);
    expect(show('visible')).toBe('running 00:02 true');
    await pass(1950);
    expect(onFinish).not.toHaveBeenCalled();

    show('hidden');
    await pass(2000);
    expect([onFinish.mock.calls, vi.getTimerCount()]).toEqual([[], 0]);
    show('visible');
    await pass(500);
    expect(onFinish).toHaveBeenCalledOnce();
  });

  it('lets a deadline come all the same', async () => {
    const show = hidden(Clock, { until: EPOCH + 5000 });
    await pass(3000);
    show('visible');
    await pass(50);
    expect(show('visible')).toBe('running 00:02 true');
  });

  it('opens storage with the value that it has when it is shown', async () => {
    const first = render(h(Stored, { duration: 9000, autoStart: true }));
    await pass(2000);
    first.unmount();
    const show = hidden(Stored, { duration: 1, autoStart: true });
    expect(show('visible', { duration: 9000 })).toBe('running 00:07 true');
  });
});

describe('CountdownText', () => {
  it("is a span with the role of a timer, which takes a span's props", async () => {
    const [ref, onFinish] = [createRef(), vi.fn()];
    render(h(CountdownText, { until: EPOCH + 2000, pattern: 's[s]', id: 'a', ref, onFinish }));
    expect(ref.current.outerHTML).toBe('<span role="timer" id="a">2s</span>');
    await pass(3000);
    expect([ref.current.textContent, onFinish.mock.calls.length]).toEqual(['0s', 1]);
  });

  it("costs a bad date one row, and its ticks cost the list's parent no commit", async () => {
    const dates = [EPOCH + 9000, '', null, 'TBA', '0000-00-00 00:00:00'];
    const committed = vi.fn();
    function List() {
      useEffect(() => void committed());
      return dates.map((until, key) => h(CountdownText, { key, until }));
    }
    const { container } = quietly(() => render(h(StrictMode, null, h(List))));
    committed.mockClear();
    await pass(3000);
    expect([...container.children].map((row) => row.textContent)).toEqual([
      '00:06',
      '',
      '',
      '',
      '',
    ]);
    expect(committed).not.toHaveBeenCalled();
    expect(console.error.mock.calls.map(([{ message }]) => message)).toEqual([
      expect.stringMatching(/"TBA".* Pass a date such as/),
      expect.stringMatching(/"0000-00-00 00:00:00".* Pass a date such as/),
    ]);
  });
});

it('keeps to the first storage that it was given, under a new key too', () => {
  const storages = [memoryStorage(), memoryStorage()];
  const use = (index) =>
    usePersistedCountdown(`key ${index}`, { duration: 5000, storage: storages[index] });
  renderHook(use, { initialProps: 0 }).rerender(1);
  expect(storages.map(({ writes }) => writes)).toEqual([['key 0', 'key 1'], []]);
});
