// @vitest-environment jsdom

import '@angular/compiler';
import { Input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { cleanup } from '@testing-library/react';
import { describe, expect, it, onTestFinished } from 'vitest';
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

it('ends a workout whose last phase is skipped during a pause, and keeps it done', async () => {
  mount(load('A workout').Workout, { beep: say });
  click('Start');
  click('Pause');
  const faces = [];
  for (const button of [...Array(6).fill('Skip'), 'Skip', 'Back', 'Start']) {
    click(button);
    await pass(1000, 1000);
    faces.push(face().join(' '));
  }
  expect(faces.slice(4)).toEqual([
    'Rest 3 00:10',
    'Done 00:00',
    'Done 00:00',
    'Done 00:00',
    'Work 1 00:19',
  ]);
});

describe('a workout whose plan changes', () => {
  const phase = (name, seconds) => ({ name, duration: seconds * 1000 });

  function create() {
    const plan = [phase('Work', 20), phase('Rest', 10), phase('Sprint', 20)];
    const workout = load('A workout whose plan changes').createWorkout(plan);
    onTestFinished(workout.dispose);
    workout.phaseChange$.subscribe(({ name }) => say(name));
    return workout;
  }

  it('adds 30 s to the present phase, and to no other', async () => {
    const workout = create();
    let view;
    workout.view$.subscribe((latest) => (view = latest));
    workout.start();
    await pass(25_000, 1000);
    workout.addThirtySeconds();
    expect(view).toEqual({ index: 1, name: 'Rest', timeLeft: 35_000 });
    await pass(MINUTE, 1000);
    expect(said).toEqual(['0:Work', '20000:Rest', '60000:Sprint', '80000:Done']);
  });

  it('takes changes before the start, during the run and during a pause', async () => {
    const workout = create();
    workout.addThirtySeconds();
    workout.start();
    await pass(5500, 500);
    workout.setLaterPhases([phase('Walk', 5), phase('Row', 5)]);
    await pass(46_500, 500);
    workout.pause();
    workout.setLaterPhases([phase('Stretch', 60)]);
    await pass(10_000, 1000);
    workout.start();
    await pass(2 * MINUTE, 1000);
    expect(said).toEqual(['0:Work', '50000:Walk', '65000:Stretch', '125000:Done']);
  });

  it('keeps its plan when a new one is refused', async () => {
    const workout = create();
    workout.start();
    expect(() => workout.setLaterPhases([phase('Bad', -1)])).toThrow(/-1000/);
    workout.addThirtySeconds();
    await pass(2 * MINUTE, 1000);
    expect(said).toEqual(['0:Work', '50000:Rest', '60000:Sprint', '80000:Done']);
  });

  it('is done once its last phase is skipped during a pause, whatever is pressed next', async () => {
    const workout = create();
    workout.start();
    workout.pause();
    for (const button of ['skip', 'skip', 'skip', 'skip', 'addThirtySeconds', 'start']) {
      workout[button]();
      await pass(1000, 1000);
    }
    await pass(2 * MINUTE, MINUTE);
    expect(said.map((line) => line.split(':')[1])).toEqual(['Work', 'Rest', 'Sprint', 'Done']);
  });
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
