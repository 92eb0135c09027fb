// React Native itself is not tried. These take away the globals that it is known to lack.

import { afterEach, expect, it, vi } from 'vitest';
import { CountdownTimer, describeTime, monotonicScheduler } from '../src/index.js';
import { record, useFakeTime } from './support/by-hand.js';

afterEach(() => void vi.unstubAllGlobals());

it('describes a time with no Intl.ListFormat', () => {
  vi.stubGlobal('Intl', Object.create(Intl, { ListFormat: { value: undefined } }));
  const words = (style) => describeTime(93_600_000, { locale: 'en', style });
  expect([words('long'), words('narrow')]).toEqual(['1 day, 2 hours', '1d 2h']);
});

it('counts down on monotonicScheduler with no performance.timeOrigin', () => {
  useFakeTime();
  vi.stubGlobal('performance', { now: () => Date.now() + 5 });
  const timer = new CountdownTimer({ scheduler: monotonicScheduler }).set({ until: 2000 }).start();
  const log = record(timer, Date.now);
  vi.advanceTimersByTime(3000);
  expect(log).toEqual(['1000:tick(1000)', '2000:finish']);
});
