// @vitest-environment jsdom

import '@angular/compiler';
import { defer, of, throwError } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { MINUTE, shown, usePage } from './manual.js';

const { said, say, load } = usePage('docs/recipes-rxjs.md');

function setHidden(hidden) {
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  document.dispatchEvent(new Event('visibilitychange'));
}

it('shows the wait of a retry, and waits it out', () => {
  const request$ = defer(() => (say('request') < 5 ? throwError(() => 'Busy') : of('Answer')));
  const values = collect(request$.pipe(load('A retry that shows its wait').retryShowingWait(say)));
  vi.advanceTimersByTime(MINUTE);
  const waits = ['0:Retrying in 00:02', '1000:Retrying in 00:01', '2000:Retrying in 00:00'];
  expect([said, values]).toEqual([
    ['0:request', ...waits, '2000:request'],
    ['Answer', 'done'],
  ]);
});

it('shows a toast for five seconds of being seen, though it was made while hidden', () => {
  setHidden(true);
  load('A toast that pauses while the page is hidden').showToast('Saved');
  for (const ms of [2000, 2999]) {
    vi.advanceTimersByTime(MINUTE);
    setHidden(false);
    vi.advanceTimersByTime(ms);
    setHidden(true);
  }
  expect(shown()).toBe('Saved');
  setHidden(false);
  vi.advanceTimersByTime(1);
  expect(shown()).toBe('');
});

it('announces a few thresholds, and no tick', () => {
  document.body.innerHTML = '<p role="status"></p>';
  load('Announcements for a screen reader');
  const received = new Set(
    Array.from({ length: 600 }, () => (vi.advanceTimersByTime(1000), shown())),
  );
  expect([...received]).toEqual([
    '',
    '5 minutes left',
    '1 minute left',
    '10 seconds left',
    'Time is up',
  ]);
});

it.each([
  ['runs out', () => {}, ['5000:sent', '5000:settled']],
  ['is restarted', (timer) => timer.restart(), ['6000:sent', '6000:settled']],
  ['is cancelled', (timer) => timer.cancel(), ['1000:settled']],
  ['is disposed', (timer) => timer.dispose(), ['1000:settled']],
])('stops waiting when the timer %s', async (_, command, expected) => {
  const timer = new CountdownTimer();
  const { sendUnlessUndone } = load('Waiting for the end with await');
  sendUnlessUndone(timer, () => say('sent')).then(() => say('settled'));
  await vi.advanceTimersByTimeAsync(1000);
  command(timer);
  for (let second = 0; second < 10; second++) {
    await vi.advanceTimersByTimeAsync(0);
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(said).toEqual(expected);
});

it('does not wait for a timer that has already finished', async () => {
  const timer = new CountdownTimer().set({ duration: 1000 }).start();
  vi.advanceTimersByTime(1000);
  expect(await load('Waiting for the end with await').ranOut(timer)).toBe(true);
});
