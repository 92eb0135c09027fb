// @vitest-environment jsdom

import { renderHook } from '@testing-library/react';
import { useLayoutEffect } from 'react';
import { describe, expect, it } from 'vitest';
import { useCountdown, usePersistedCountdown } from '../../src/react/index.js';
import { pass, useFrameworks } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';

useFrameworks();

describe.each([
  ['useCountdown', useCountdown],
  ['usePersistedCountdown', (options) => usePersistedCountdown('lot', options)],
])('after %s has finished', (_, useHook) => {
  it.each([
    ['until', { until: EPOCH + 1000 }, { until: EPOCH + 62_000 }, 'running 01:00'],
    ['duration', { duration: 1000 }, { duration: 30_000 }, 'running 00:30'],
    ['runId', { duration: 1000, runId: 1 }, { duration: 1000, runId: 2 }, 'running 00:01'],
    ['report', { timeLeft: 1000, runId: 1 }, { timeLeft: 9000, runId: 2 }, 'running 00:09'],
  ])("no commit with a new %s shows the old run's finish", async (_, first, next, expected) => {
    let committed = [];
    function useLot(options) {
      const { status, text } = useHook({ ...options, autoStart: true });
      useLayoutEffect(() => void committed.push(`${status} ${text}`));
    }
    const { rerender } = renderHook(useLot, { initialProps: first });
    await pass(2000);
    expect(committed.at(-1)).toBe('finished 00:00');
    committed = [];
    rerender(next);
    expect(new Set(committed)).toEqual(new Set([expected]));
  });
});
