// What needs a real worker is in spec/browser.

import { interval, take } from 'rxjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { workerScheduler } from '../../src/worker.js';
import { collect, record, useFakeTime } from '../support/by-hand.js';

it('keeps time on ordinary timers where there are no workers', () => {
  useFakeTime();
  const timer = new CountdownTimer({ scheduler: workerScheduler }).configure(10, 30);
  const log = record(timer.start(), Date.now);
  vi.advanceTimersByTime(30);
  expect(log).toEqual(['10:tick(20)', '20:tick(10)', '30:finish']);
  timer.start().dispose();
  expect(vi.getTimerCount()).toBe(0);
});

it("serves RxJS's own operators", () => {
  useFakeTime();
  const values = collect(interval(10, workerScheduler).pipe(take(3)));
  vi.advanceTimersByTime(30);
  expect([values, vi.getTimerCount()]).toEqual([[0, 1, 2, 'done'], 0]);
});

it('waits again, in the worker, when the worker answers early', async () => {
  const requests = [];
  let answer;
  vi.stubGlobal(
    'Worker',
    class {
      postMessage([id, delay]) {
        if (delay === undefined) return;
        requests.push(delay);
        answer = () => this.onmessage({ data: id });
      }
    },
  );
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.resetModules();
  const { workerScheduler: scheduler } = await import('../../src/worker.js');
  useFakeTime();
  const log = record(new CountdownTimer({ scheduler }).configure(100, 200).start(), Date.now);

  // Only the date moves, as in a hidden tab whose ordinary timers are held back.
  for (const time of [0, 84, 100, 200]) {
    vi.setSystemTime(time);
    answer();
  }
  expect(requests).toEqual([0, 100, 16, 100]);
  expect([log, vi.getTimerCount()]).toEqual([['100:tick(100)', '200:finish'], 0]);
});
