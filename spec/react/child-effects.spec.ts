// @vitest-environment jsdom

import { render, renderHook } from '@testing-library/react';
import { createElement as h, Fragment, StrictMode, useEffect, useLayoutEffect } from 'react';
import { Subject } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { idleTimeout } from '../../src/index.js';
import { useCountdown, useIdleTimeout, usePersistedCountdown } from '../../src/react/index.js';
import { pass, quietly, run, useFrameworks } from '../support/frameworks.js';

useFrameworks();

function otherTab(session) {
  const idle = idleTimeout({ session, duration: 10_000, warnBefore: 3000 });
  onTestFinished(idle.dispose);
  return idle;
}

describe.each([
  ['an effect', useEffect, Fragment],
  ['an effect in StrictMode', useEffect, StrictMode],
  ['a layout effect', useLayoutEffect, Fragment],
])('%s of a child', (_, useChildEffect, wrapper) => {
  function Child({ onMount }) {
    useChildEffect(() => void onMount(), []);
    return null;
  }

  function App({ command, ...options }) {
    const idle = useIdleTimeout({ duration: 10_000, warnBefore: 3000, ...options });
    return [idle.status, command && h(Child, { key: 1, onMount: idle[command] })];
  }

  it('can expire the session as the hook mounts', async () => {
    const [other, onExpire, onExpireOnce] = [otherTab('a'), vi.fn(), vi.fn()];
    const props = { session: 'a', command: 'expire', onExpire, onExpireOnce };
    const { container } = render(h(App, props), { wrapper });
    await pass(100);
    expect([container.textContent, other.getState().status]).toEqual(['expired', 'expired']);
    expect([onExpire.mock.calls.length, onExpireOnce.mock.calls.length]).toEqual([1, 1]);
  });

  it('can stay in a warning as the hook mounts', async () => {
    const other = otherTab('a');
    await pass(8000);
    render(h(App, { session: 'a', command: 'stay' }), { wrapper });
    await pass(100);
    expect(other.getState()).toMatchObject({ status: 'active', timeLeft: 9900 });
  });

  it.each([
    ['arrives', null, 'a'],
    ['replaces another', 'old', 'a'],
    ['is removed', 'a', null],
  ])('can expire a session in the commit in which it %s', async (_, before, after) => {
    const { rerender } = render(h(App, { session: before }), { wrapper });
    rerender(h(App, { session: after, command: 'expire' }));
    await pass(100);
    expect(otherTab('a').getState().status).toBe('expired');
  });

  it('can start a countdown in the commit in which its duration arrives', () => {
    function Quiz({ duration }) {
      const { timer, status, text } = useCountdown({ duration });
      return [`${status} ${text}`, duration && h(Child, { key: 1, onMount: () => timer.start() })];
    }
    const { container, rerender } = render(h(Quiz, { duration: null }), { wrapper });
    rerender(h(Quiz, { duration: 5000 }));
    expect(container.textContent).toBe('running 00:05');
  });
});

it('starts nothing for a stay() after unmounting', async () => {
  const { result, unmount } = renderHook(() => useIdleTimeout({ session: 'a', duration: 10_000 }));
  unmount();
  await pass(50);
  run(result.current.stay);
  expect(vi.getTimerCount()).toBe(0);
});

it('keeps the first of an activity$ that is made inline, and comes to rest', async () => {
  const sources = [];
  const { rerender } = renderHook(() => {
    sources.push(new Subject());
    return useIdleTimeout({ session: 'a', duration: 10_000, activity$: sources.at(-1) });
  });
  for (let count = 0; count < 5; count++) await pass(100).then(rerender);
  expect(sources.filter(({ observed }) => observed)).toEqual([sources[0]]);
  expect(sources.length).toBeLessThanOrEqual(13);
});

it("lets a child's effect clear a stored run before the hook has opened it", async () => {
  const Forget = ({ clear }) => (useEffect(clear, [clear]), null);
  const Quiz = () => h(Forget, usePersistedCountdown('quiz', { duration: 5000, autoStart: true }));
  render(h(Quiz));
  await pass(1000);
  expect(localStorage.length).toBe(0);
});

it('is active by getState() in the first render of a session, and throws for a bad hold', () => {
  const statuses = [];
  const use = (options) =>
    statuses.push(useIdleTimeout({ duration: 5000, ...options }).getState().status);
  const { rerender } = renderHook(use, { initialProps: { session: null } });
  rerender({ session: 'a' });
  expect(statuses.slice(0, 2)).toEqual(['off', 'active']);
  expect(() => quietly(() => rerender({ session: 'a', hold: 2 }))).toThrow(/hold: received 2/);
});
