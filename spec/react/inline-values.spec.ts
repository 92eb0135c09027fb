// @vitest-environment jsdom

import { render, renderHook } from '@testing-library/react';
import { createElement as h, Fragment, StrictMode, useEffect, useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { CountdownText, useCountdown, usePersistedCountdown } from '../../src/react/index.js';
import { pass, run, useFrameworks } from '../support/frameworks.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';

useFrameworks();

const useStored = (options) => usePersistedCountdown('timer', options);

describe.each([
  ['useCountdown', useCountdown],
  ['usePersistedCountdown', useStored],
])('a deadline of 4000 that %s is given inline', (_, useHook) => {
  /** Each render takes the next of `delays`, and the last of them from then on. */
  function finishTimes({ delays, where, rendersAgainOnMount = false }) {
    const scheduler = new HandScheduler();
    const now = scheduler.now.bind(scheduler);
    const finishes = [];
    let renders = 0;
    renderHook(() => {
      const delay = delays[Math.min(renders++, delays.length - 1)];
      const [, setMounted] = useState(false);
      useEffect(() => (scheduler.block(1), setMounted(rendersAgainOnMount)), []);
      const until = now() + 4000;
      if (where === 'before') scheduler.block(delay);
      if (where === 'inside') {
        scheduler.now = () => ((scheduler.now = now), scheduler.block(delay), now() - delay);
      }
      useHook({ until, scheduler, onFinish: () => finishes.push(scheduler.time) });
      if (where === 'after') scheduler.block(delay);
    });
    while (scheduler.time < 12_000) run(() => scheduler.runTo(scheduler.time + 10));
    return finishes;
  }

  describe.each(['before', 'inside', 'after'])('with slow work %s the hook', (where) => {
    it.each([[[9, 0]], [[200, 0]], [[700, 3]], [[0, 300, 0]], [[9]], [[120, 10, 300, 60, 0]]])(
      'ends at 4000 when renders take %j',
      (delays) => {
        expect(finishTimes({ delays, where })).toEqual([4000]);
        localStorage.clear();
        expect(finishTimes({ delays, where, rendersAgainOnMount: true })).toEqual([4000]);
      },
    );

    it('ends at 4000 when the first render takes 2500', () => {
      expect(finishTimes({ delays: [2500, 0], where })).toEqual([4000]);
    });
  });
});

it('follows a real deadline that comes long after an inline one has finished', async () => {
  const use = (until) => useCountdown({ until: until ?? Date.now() + 5000 });
  const { result, rerender } = renderHook(use);
  await pass(600_000, 1000);
  rerender(EPOCH + 300_000);
  await pass(50);
  expect(result.current.timer.snapshot().until).toBe(EPOCH + 300_000);
});

describe.each([
  ['plainly', Fragment],
  ['in StrictMode', StrictMode],
])('a tag whose parent works its deadline out in each render, %s', (_, wrapper) => {
  it.each([50, 300, 1000])('gets one warning with the remedy, at a key every %d ms', async (ms) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const Form = () => h(CountdownText, { until: Date.now() + 60_000 });
    const { rerender } = render(h(Form), { wrapper });
    for (let key = 0; key < 10; key++) await pass(ms).then(() => rerender(h(Form)));
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringMatching(/moves with the clock.*Keep the value in state/),
    );
  });
});

it('does not warn of a tag whose onFinish sets its next deadline', async () => {
  const warn = vi.spyOn(console, 'warn');
  function Rounds() {
    const [until, setUntil] = useState(EPOCH + 500);
    return h(CountdownText, { until, pattern: 's.S', onFinish: () => setUntil(Date.now() + 500) });
  }
  const { container } = render(h(Rounds));
  await pass(2700);
  expect(container.textContent).toBe('0.3');
  expect(warn).not.toHaveBeenCalled();
});

describe('an asOf that is read from the clock in each render', () => {
  async function warningsOf(useOptions) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    renderHook(() => useCountdown(useOptions()));
    await pass(20_000, 500);
    return warn.mock.calls.flat();
  }

  it('gets one warning, with the remedy', async () => {
    const warnings = await warningsOf(() => ({ timeLeft: 10_000, asOf: Date.now() }));
    expect(warnings).toEqual([expect.stringMatching(/new asOf in each render.*receivedAt/)]);
  });

  it.each([
    ['running', (now) => ({ timeLeft: EPOCH + 10_000 - now, asOf: now })],
    ['paused', (now) => ({ timeLeft: 10_000, paused: true, asOf: now })],
  ])('is not confused with %s reports that come once a second', async (_, reportAt) => {
    function useReports() {
      const [report, setReport] = useState(reportAt(EPOCH));
      useEffect(() => {
        const polling = setInterval(() => setReport(reportAt(Date.now())), 1000);
        return () => clearInterval(polling);
      }, []);
      return report;
    }
    expect(await warningsOf(useReports)).toEqual([]);
  });
});
