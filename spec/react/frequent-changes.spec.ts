// @vitest-environment jsdom

import { render, renderHook } from '@testing-library/react';
import { createElement as h, Fragment, StrictMode } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { CountdownText, useCountdown, usePersistedCountdown } from '../../src/react/index.js';
import { pass, useFrameworks } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';

useFrameworks();

const Clock = (options) => useCountdown(options).text;
const Stored = (options) => usePersistedCountdown('timer', options).text;

describe.each([
  ['plainly', Fragment],
  ['in StrictMode', StrictMode],
])('data that changes often, %s', (_, wrapper) => {
  it.each([
    ['useCountdown', Clock],
    ['usePersistedCountdown', Stored],
    ['CountdownText', CountdownText],
  ])('%s finishes once for a closed deadline that moves in each of 100 polls', async (_, type) => {
    const onFinish = vi.fn();
    const page = (poll) => h(type, { until: EPOCH - 60_000 + ((poll * 37) % 61), onFinish });
    const { container, rerender } = render(page(0), { wrapper });
    for (let poll = 1; poll <= 100; poll++) {
      await pass(2000, 1000);
      rerender(page(poll));
    }
    expect([container.textContent, onFinish.mock.calls.length]).toEqual(['00:00', 1]);
  });

  it.each([null, 5000])('takes 100 runIds in a row while the duration is %o', (duration) => {
    const initialProps = { duration, runId: 'a' };
    const { result, rerender } = renderHook(useCountdown, { initialProps, wrapper });
    for (let length = 2; length <= 100; length++) rerender({ duration, runId: 'a'.repeat(length) });
    expect(result.current.text).toBe(duration ? '00:05' : '');
  });
});
