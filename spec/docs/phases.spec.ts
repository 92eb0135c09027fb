// @vitest-environment jsdom

import '@angular/compiler';
import { Input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { cleanup } from '@testing-library/react';
import { expect, it } from 'vitest';
import { pass } from '../support/frameworks.js';
import { click, MINUTE, mount, shown, usePage } from './manual.js';

const { said, say, load } = usePage('docs/recipes-phases.md');
const face = () => ['h2', '[role=timer]'].map((part) => document.querySelector(part)?.textContent);

it('beeps at 3, 2 and 1 in each phase of a workout, and keeps its place through a reload', async () => {
  const { Workout } = load('A workout');
  mount(Workout, { beep: say });
  click('Start');
  await pass(25_000, 1000);
  cleanup();
  mount(Workout, { beep: say });
  expect(face()).toEqual(['Rest 1', '00:05']);
  await pass(5000, 1000);
  expect(said).toEqual(['17000:3', '18000:2', '19000:1', '27000:3', '28000:2', '29000:1']);
});

it('skips and goes back in a workout with no beep', async () => {
  mount(load('A workout').Workout, { beep: say });
  click('Start');
  const faces = [];
  for (const button of ['Back', 'Skip', 'Skip', 'Back', 'Skip', 'Skip', 'Skip', 'Skip', 'Skip']) {
    click(button);
    await pass(1000, 1000);
    faces.push(face().join(' '));
  }
  expect(faces.slice(0, 4)).toEqual([
    'Work 1 00:19',
    'Rest 1 00:09',
    'Work 2 00:19',
    'Rest 1 00:09',
  ]);
  expect([faces.at(-1), said]).toEqual(['Done 00:00', []]);
});

it('gives a student no time for closing an exam in sections', async () => {
  const { Exam } = load('An exam in sections');
  // This is what Angular's compiler adds for a signal input.
  Exam.propDecorators = { attemptId: [{ type: Input, args: [{ isSignal: true }] }] };
  function open() {
    const page = TestBed.createComponent(Exam);
    page.componentRef.setInput('attemptId', 'a');
    page.componentInstance.ended.subscribe(() => say('ended'));
    page.detectChanges();
    return page;
  }
  const first = open();
  await pass(10_000, 1000);
  first.destroy();
  await pass(140_000, 140_000);
  const second = open();
  await pass(0);
  second.detectChanges();
  expect(face()).toEqual(['Writing', '00:30']);
  click('Next');
  await pass(1000);
  expect([shown(), said.length]).toEqual(['Done', 1]);
});

it('waits for a click before a break, and starts the next focus by itself', async () => {
  mount(load('A pomodoro whose breaks wait for a click').Pomodoro);
  click('Start');
  await pass(40 * MINUTE, MINUTE);
  expect(face()).toEqual(['Break', '05:00']);
  click('Start');
  await pass(6 * MINUTE, MINUTE);
  expect(face()).toEqual(['Focus', '24:00']);
});

it('moves a ring between ticks, and stops drawing at the end', async () => {
  const frames = new Map();
  let count = 0;
  const requestAnimationFrame = (draw) => (frames.set(++count, draw), count);
  const cancelAnimationFrame = (id) => frames.delete(id);
  const { Ring } = load('A smooth progress ring', { requestAnimationFrame, cancelAnimationFrame });
  const offset = () => document.querySelector('circle').getAttribute('stroke-dashoffset');
  mount(Ring, { duration: 2000 });
  await pass(500);
  const [[id, draw]] = frames;
  frames.delete(id);
  draw();
  expect([offset(), shown()]).toEqual(['0.25', '00:02']);
  await pass(1500);
  expect([offset(), frames.size]).toEqual(['1', 0]);
});

it('takes laps between ticks, leaves out a pause, and resets', async () => {
  mount(load('A stopwatch with laps').Stopwatch);
  const laps = () => [...document.querySelectorAll('li')].map((lap) => lap.textContent);
  for (const [button, ms] of [
    ['Start', 1250],
    ['Lap', 500],
    ['Stop', 9000],
    ['Start', 30],
    ['Lap', 10],
  ]) {
    click(button);
    await pass(ms, ms);
  }
  expect(laps()).toEqual(['00:01.25', '00:00.53']);
  click('Reset');
  expect([face()[1], laps()]).toEqual(['00:00.0', []]);
});
