// @vitest-environment jsdom

import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { pass } from '../support/frameworks.js';
import { click, MINUTE, usePage } from './manual.js';

const { said, say, load } = usePage('docs/angular.md');
const time = () => document.querySelector('[role=timer]').textContent;

function show(type) {
  const page = TestBed.createComponent(type);
  page.detectChanges();
  return page;
}

it("shows a service's timer with the async pipe, through a pause and a change of page", async () => {
  const { Quiz } = load('quiz.ts');
  const first = show(Quiz);
  first.componentInstance.quiz.timeUp$.subscribe(() => say('time up'));
  click('Pause or resume');
  click('Begin');
  await pass(10_000, 1000);
  click('Pause or resume');
  await pass(5000, 1000);
  expect(time()).toBe('00:50');

  click('Pause or resume');
  first.destroy();
  await pass(20_000, 1000);
  show(Quiz);
  expect(time()).toBe('00:30');

  await pass(MINUTE, 1000);
  click('Pause or resume');
  await pass(2 * MINUTE, MINUTE);
  expect([time(), said]).toEqual(['00:00', ['65000:time up']]);
});

it("stops the service's timer with the application", async () => {
  const quiz = TestBed.inject(load('quiz-timer.ts').QuizTimer);
  quiz.timeUp$.subscribe({ next: () => say('time up'), complete: () => say('complete') });
  quiz.begin(1000);
  TestBed.resetTestingModule();
  await vi.advanceTimersByTimeAsync(2000);
  expect(said).toEqual(['0:complete']);
});
