// @vitest-environment jsdom

import '@angular/compiler';
import { expect, it, onTestFinished, vi } from 'vitest';
import { EPOCH } from '../support/hand-scheduler.js';
import { HOUR, usePage } from './manual.js';

const { said, say, load } = usePage('docs/tabs.md');

it('keeps an exam through a reload, submits once, and begins the next attempt afresh', async () => {
  const { beginExam } = load('Reloads and tabs');
  beginExam('first', () => say('closed tab')).dispose();
  vi.setSystemTime(EPOCH + HOUR / 2);
  const exam = beginExam('first', () => say('submitted'));
  await vi.advanceTimersByTimeAsync(HOUR);
  exam.dispose();
  expect(said).toEqual([`${HOUR}:submitted`]);
  const next = beginExam('second', say);
  onTestFinished(() => next.dispose());
  expect(next.getTimeLeftUntilFinish()).toBe(HOUR);
});
