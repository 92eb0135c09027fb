// @vitest-environment jsdom

import '@angular/compiler';
import { expect, it, onTestFinished, vi } from 'vitest';
import { EPOCH } from '../support/hand-scheduler.js';
import { HOUR, usePage } from './manual.js';

const { said, say, load } = usePage('docs/tabs.md');

it('keeps a break through a reload, rings once, and begins the next break afresh', async () => {
  const { beginBreak } = load('Reloads and tabs');
  beginBreak('first', () => say('closed tab')).dispose();
  vi.setSystemTime(EPOCH + HOUR / 2);
  const timer = beginBreak('first', () => say('rang'));
  await vi.advanceTimersByTimeAsync(HOUR);
  timer.dispose();
  expect(said).toEqual([`${HOUR}:rang`]);
  const next = beginBreak('second', say);
  onTestFinished(() => next.dispose());
  expect(next.getTimeLeftUntilFinish()).toBe(HOUR);
});
