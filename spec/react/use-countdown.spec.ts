// @vitest-environment jsdom

import { act, cleanup, render, renderHook } from '@testing-library/react';
import { createElement, Fragment, Profiler, StrictMode, useEffect, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { IllegalArgumentException, persist } from '../../src/index.js';
import { useCountdown } from '../../src/react/index.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';

const NOW = Date.UTC(2026, 0, 1);
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
let complaints;
beforeEach(() => {
  vi.useFakeTimers({ now: NOW });
  complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => {
  cleanup();
  vi.useRealTimers();
  expect(complaints.mock.calls).toEqual([]);
});

/** In small steps, since `act` holds every render back until its end. */
function pass(ms, step = 50) {
  for (let passed = 0; passed < ms; passed += step) act(() => vi.advanceTimersByTime(step));
}

/** React logs what a render throws, and jsdom does too. */
function expectThrow(run, expected) {
  const quiet = (event) => event.preventDefault();
  addEventListener('error', quiet);
  expect(run).toThrow(expected);
  removeEventListener('error', quiet);
  complaints.mockClear();
}

describe.each([
  ['plainly', Fragment],
  ['in StrictMode', StrictMode],
])('%s', (_, wrapper) => {
  const use = (initialProps, hook = useCountdown) => renderHook(hook, { initialProps, wrapper });

  it('counts down to a deadline, with one run and one finish', () => {
    const onFinish = vi.fn();
    const { result } = use({ until: NOW + 2500, onFinish });
    const { timer } = result.current;
    expect(result.current).toMatchObject({ status: 'running', text: '00:03', timeLeft: 2500 });
    pass(500);
    expect(result.current).toMatchObject({ text: '00:02', progress: 0.2, state: { elapsed: 500 } });
    pass(5000);
    expect([result.current.text, result.current.status]).toEqual(['00:00', 'finished']);
    expect(result.current.timer).toBe(timer);
    expect(onFinish).toHaveBeenCalledOnce();
  });

  it('waits for start() with a duration, and takes the other options', () => {
    const scheduler = new HandScheduler();
    const { result } = use({
      duration: 15,
      tickInterval: 10,
      overtime: true,
      align: 'start',
      pattern: 'SSS',
      scheduler,
    });
    expect([result.current.status, result.current.text]).toEqual(['idle', '015']);
    act(() => void result.current.timer.start());
    act(() => scheduler.runTo(20));
    expect(result.current.text).toBe('-005');
  });

  it('finishes a past deadline once', () => {
    const onFinish = vi.fn();
    const { result, rerender } = use({ until: NOW - 400, onFinish });
    pass(100);
    rerender({ until: new Date(NOW - 400), onFinish });
    pass(100);
    expect([result.current.status, onFinish.mock.calls.length]).toEqual(['finished', 1]);
  });

  it('follows a deadline that loads, changes and goes', () => {
    const onFinish = vi.fn();
    const { result, rerender } = use({ until: undefined, onFinish });
    act(() => void result.current.timer.start());
    pass(1000);
    expect([result.current.status, result.current.text]).toEqual(['idle', '']);
    rerender({ until: NOW + 6000, onFinish });
    expect([result.current.status, result.current.text]).toEqual(['running', '00:05']);
    pass(2000);
    rerender({ until: Date.now() + 5000, onFinish });
    expect(result.current.text).toBe('00:05');
    rerender({ until: null, onFinish });
    pass(9000);
    expect([result.current.status, result.current.text, onFinish.mock.calls]).toEqual([
      'idle',
      '',
      [],
    ]);
  });

  it('begins a fresh run with a new duration only if it was running, or once autoStart is set', () => {
    const { result, rerender } = use({ duration: 5000 });
    rerender({ duration: 6000 });
    expect([result.current.status, result.current.text]).toEqual(['idle', '00:06']);
    rerender({ duration: 6000, autoStart: true });
    pass(1000);
    rerender({ duration: 9000 });
    expect([result.current.status, result.current.text]).toEqual(['running', '00:09']);
  });

  it('calls the latest inline onFinish, which does not disturb the run', () => {
    const received = [];
    const { rerender } = use('first', (name) =>
      useCountdown({ until: NOW + 2000, onFinish: () => received.push(name) }),
    );
    pass(1500);
    rerender('second');
    pass(500);
    expect(received).toEqual(['second']);
  });

  it('goes on to a deadline that onFinish sets', () => {
    const { result } = use(undefined, () => {
      const [until, setUntil] = useState(NOW + 500);
      return useCountdown({ until, onFinish: () => setUntil(Date.now() + 500) });
    });
    const warn = vi.spyOn(console, 'warn');
    pass(1750);
    expect(result.current.timer.getTimeLeftUntilFinish()).toBe(250);
    expect(warn).not.toHaveBeenCalled();
  });

  it('holds no wait after unmounting, whatever is then asked of the timer', () => {
    const onFinish = vi.fn();
    const { result, unmount } = use({ until: NOW + 2000, onFinish });
    unmount();
    result.current.timer.restart();
    expect(vi.getTimerCount()).toBe(0);
    pass(3000);
    expect(onFinish).not.toHaveBeenCalled();
  });

  describe.each([
    ['a deadline', () => ({ until: Date.now() + 5000 })],
    ['a duration', () => ({ duration: NOW + 5000 - Date.now(), autoStart: true })],
  ])('with %s that is worked out in each render', (_, inline) => {
    it.each([10, 1000, 6000])('runs from the first value, in steps of %d', (step) => {
      const finishes = [];
      let renders = 0;
      const onFinish = () => finishes.push(Date.now() - NOW);
      const { result } = use(undefined, () => (renders++, useCountdown({ ...inline(), onFinish })));
      pass(24_000, step);
      expect([result.current.status, finishes]).toEqual(['finished', [5000]]);
      expect(renders).toBeLessThan(30);
    });
  });

  it('names the cause when a value never settles', () => {
    let count = 0;
    expectThrow(() => {
      use(undefined, () => useCountdown({ duration: 2000 * ++count, autoStart: true }));
      pass(1000);
    }, /on every render/);
    pass(50); // React 18 cleans up in the next `act`.
    expect(vi.getTimerCount()).toBe(0);
  });

  it('carries a persisted run over a reload, and opens a finished one as finished', () => {
    const storage = memoryStorage();
    const onFinish = vi.fn();
    const open = () =>
      use(undefined, () => {
        const countdown = useCountdown({ duration: 5000, autoStart: true, onFinish });
        useEffect(
          () => persist(countdown.timer, 'key', { storage }).unsubscribe,
          [countdown.timer],
        );
        return countdown;
      });
    const first = open();
    pass(2000);
    first.unmount();
    const second = open();
    expect(second.result.current.text).toBe('00:03');
    pass(3500);
    second.unmount();
    const third = open();
    pass(1000);
    expect([third.result.current.status, onFinish.mock.calls.length]).toEqual(['finished', 1]);
  });
});

const Clock = (options) => createElement('p', null, useCountdown(options).text);

it('keeps its deadline when the commit comes well after the render', () => {
  const scheduler = new HandScheduler();
  renderHook(() => {
    useCountdown({ duration: 500, autoStart: true, scheduler });
    scheduler.time = 200;
  });
  expect([...scheduler.waits].map(({ due }) => due)).toEqual([500]);
});

it('wakes timers that are due together in one task, for one commit', () => {
  let commits = 0;
  const rows = Array.from({ length: 20 }, (_, key) =>
    createElement(Clock, { key, until: NOW + 1000 * (key + 2) }),
  );
  render(createElement(Profiler, { id: 'rows', onRender: () => commits++ }, rows));
  expect(vi.getTimerCount()).toBe(1);
  act(() => void vi.advanceTimersToNextTimer());
  expect([commits, document.querySelector('p').textContent]).toEqual([2, '00:01']);
});

it.each([
  [{ until: NOW + 5000 }, '<p></p>', '00:03'],
  [{ duration: 5000, autoStart: true }, '<p>00:05</p>', '00:05'],
])('renders %o on the server with no wait, and hydrates it later', (options, html, text) => {
  const page = createElement(StrictMode, null, createElement(Clock, options));
  const container = document.createElement('div');
  container.innerHTML = renderToString(page);
  expect([container.innerHTML, vi.getTimerCount()]).toEqual([html, 0]);

  vi.setSystemTime(NOW + 2000);
  const onRecoverableError = vi.fn();
  let root;
  act(() => void (root = hydrateRoot(container, page, { onRecoverableError })));
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual([text, []]);
  act(() => root.unmount());
});

it.each([
  [undefined, /options: received undefined/],
  [{}, /duration: received undefined/],
  [{ duration: NaN }, /duration: received NaN/],
  [{ duration: NOW + 5000 }, /looks like a timestamp.*until/],
  [{ until: '05/06/2027' }, /ambiguous/],
  [{ until: NOW + 5000, duration: 5 }, /not both/],
  [{ until: NOW + 5000, pattern: 'HH:MM' }, /pattern/],
  [{ until: NOW + 5000, onFinish: 'soon' }, /onFinish: received "soon"/],
])('refuses %o, and leaves nothing running', (options, message) => {
  expectThrow(() => renderHook(() => useCountdown(options)), IllegalArgumentException);
  expectThrow(() => renderHook(() => useCountdown(options)), message);
  expect(vi.getTimerCount()).toBe(0);
});
