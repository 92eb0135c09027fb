// @vitest-environment jsdom

import '@angular/compiler';
import { fireEvent } from '@testing-library/react';
import { expect, it, onTestFinished, vi } from 'vitest';
import { MINUTE, mount, shown, usePage } from './manual.js';

const { said, load } = usePage('README.md');

it('drives a label from 00:03 to 00:00', () => {
  load('rxjs-countdown-timer');
  const displays = [0, 999, 1, 1000, 1000].map((ms) => (vi.advanceTimersByTime(ms), shown()));
  expect(displays).toEqual(['00:03', '00:03', '00:02', '00:01', '00:00']);
});

it('has a tag for React', () => {
  vi.setSystemTime(Date.parse('2027-12-31T23:00Z'));
  mount(load('One tag in React').Sale);
  expect(shown()).toBe('59:00');
});

it('renews a session on activity, then warns and revokes', async () => {
  onTestFinished(load('One call for an idle timeout').watch({ id: 'a', token: 't' }).dispose);
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  fireEvent.keyDown(document);
  await vi.advanceTimersByTimeAsync(20 * MINUTE);
  expect([...said.slice(0, 2), ...said.slice(-2)]).toEqual([
    '0:active',
    `${24 * MINUTE}:warning`,
    `${25 * MINUTE}:expired`,
    `${25 * MINUTE}:/revoke Bearer t`,
  ]);
});

it('calls an applet at each tick and at the finish', () => {
  load('The service and an applet');
  vi.advanceTimersByTime(MINUTE);
  expect(said).toEqual([
    '1000:2000',
    '2000:1000',
    expect.stringMatching(/^3000:Timer \d+ has finished$/),
  ]);
});
