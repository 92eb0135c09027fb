import { act, render } from '@testing-library/react';
import { createElement, useEffect } from 'react';
import { vi } from 'vitest';
import { CountdownText, useCountdown } from '../../../src/react/index.js';
import { createTrace, randomFrom } from '../tracing.js';

/** A user's test that advances fake timers by several ticks inside one `act`, and what it sees. */
export async function oneAct(seed) {
  const { below, pick } = randomFrom(seed);
  const startedAt = Date.now();
  const { lines, note } = createTrace({
    get time() {
      return Date.now() - startedAt;
    },
  });
  const until = startedAt + 2000 + below(9000);
  const value = pick({ until }, { duration: until - startedAt, autoStart: true });
  const options = { ...value, tickInterval: pick(undefined, 500), overtime: !below(4) };

  function Page() {
    const { text, status } = useCountdown({ ...options, onFinish: () => note('hook finished') });
    useEffect(() => void note('effect', { text, status }), [text, status]);
    const tag = createElement(CountdownText, { until, onFinish: () => note('tag finished') });
    return createElement('p', null, text, ' ', tag);
  }
  const { container, unmount } = render(createElement(Page));

  for (let count = 0; count < 3; count++) {
    const ms = 1000 + below(5000);
    if (below(3)) await act(() => vi.advanceTimersByTimeAsync(ms));
    else act(() => void vi.advanceTimersByTime(ms));
    note('shows', { text: container.textContent });
  }
  unmount();
  return lines;
}
