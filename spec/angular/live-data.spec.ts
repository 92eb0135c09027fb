// @vitest-environment jsdom

import '@angular/compiler';
import { createEnvironmentInjector, EnvironmentInjector, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { CountdownTimer, persist } from '../../src/index.js';
import { collect, record } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { memoryStorage } from '../support/storage.js';
import { create, runEffects, useTestBed, withSignalInput } from './test-bed.js';

useTestBed();

describe('with a deadline', () => {
  it('starts by itself, and ticks as the clock face changes', () => {
    const { timer, text } = create({ until: new Date(2500) });
    const log = record(timer, Date.now);
    expect(text()).toBe('00:03');
    vi.advanceTimersByTime(3000);
    expect(log).toEqual(['500:tick(2000)', '1500:tick(1000)', '2500:finish']);
    expect(create({ until: new Date(9000), autoStart: false }).status()).toBe('idle');
  });

  it('takes a new instant for a change, and a new object for the same one for none', () => {
    const until = signal(new Date(5000));
    const { timer, timeLeft } = create({ until });
    timer.pause();
    until.set('1970-01-01T00:00:05Z');
    runEffects();
    expect(timer.isPaused()).toBe(true);
    until.set(new Date(8000));
    runEffects();
    expect([timer.isRunning(), timeLeft()]).toEqual([true, 8000]);
  });

  it('finishes once if it is past, with time to subscribe', () => {
    const { timer, status } = create({ until: new Date(-400) });
    const finishes = collect(timer.finish$);
    runEffects();
    timer.start();
    vi.advanceTimersByTime(100);
    expect([status(), finishes.length]).toEqual(['finished', 1]);
  });
});

it('takes overtime, align and pattern', () => {
  const { timer, text } = create({
    duration: 1500,
    autoStart: true,
    overtime: true,
    align: 'end',
    pattern: 's[s]',
  });
  const log = record(timer, Date.now);
  vi.advanceTimersByTime(2500);
  expect([text(), log]).toEqual(['-1s', ['500:tick(1000)', '1500:finish', '2500:tick(-1000)']]);
});

it('keeps the released ticks and snapshots for a duration', () => {
  const { timer } = create({ duration: 1500, autoStart: true });
  const log = record(timer, Date.now);
  vi.advanceTimersByTime(1500);
  expect([log, timer.snapshot().version]).toEqual([['1000:tick(500)', '1500:finish'], 1]);
});

it('warns once of a duration that looks like a timestamp, and runs it', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  vi.setSystemTime('2026-01-01');
  const { timer } = create({ duration: Date.now() + 5000 });
  runEffects();
  expect(timer.start().isRunning()).toBe(true);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/timestamp.*until/));
});

it('shows idle once it is disposed', () => {
  const { timer, status, timeLeft } = create({ duration: 5000, autoStart: true });
  vi.advanceTimersByTime(1000);
  timer.dispose();
  expect([status(), timeLeft()]).toEqual(['idle', 5000]);
  expect(() => timer.start()).toThrow(/disposed/);
});

describe.each(['duration', 'until'])('while %s is not known', (name) => {
  it.each([null, undefined])('%s leaves it idle and empty, until it loads', (unknown) => {
    const value = signal(unknown);
    const { timer, status, text } = create({ [name]: value, autoStart: true });
    const finishes = collect(timer.finish$);
    timer.start().restart().seek(5);
    runEffects();
    vi.advanceTimersByTime(1000);
    expect([status(), text(), finishes]).toEqual(['idle', '', []]);

    value.set(name === 'until' ? 4000 : 3000);
    runEffects();
    expect([status(), text()]).toEqual(['running', '00:03']);

    value.set(unknown);
    runEffects();
    vi.advanceTimersByTime(9000);
    expect([status(), text(), finishes]).toEqual(['idle', '', []]);
    expect(create({ [name]: unknown }).text()).toBe('');
  });
});

it.each([
  ['keeps a restored run when the same deadline loads', 9000, 'paused'],
  ['drops a restored run when another deadline loads', 7000, 'running'],
])('%s', (_, loaded, expected) => {
  const until = signal(undefined);
  const { timer, status } = create({ until });
  timer.restore(new CountdownTimer().set({ until: 9000 }).start().pause().snapshot());
  until.set(loaded);
  runEffects();
  expect(status()).toBe(expected);
});

describe('with an input that has a default of 0', () => {
  function render(inConstructor, duration) {
    const scheduler = new HandScheduler();
    class Clock {
      duration = input(0);
      countdown = injectCountdown({ duration: this.duration, autoStart: true, scheduler });
      finishes = collect(this.countdown.timer.finish$);
      constructor() {
        inConstructor(this.countdown.timer);
      }
    }
    // The timer's own waits get their turn before the input is bound, as they can behind a router.
    const fixture = TestBed.createComponent(withSignalInput(Clock));
    scheduler.runTo(50);
    if (duration !== undefined) fixture.componentRef.setInput('duration', duration);
    fixture.detectChanges();
    return [fixture.nativeElement.textContent, fixture.componentInstance.finishes.length];
  }

  it.each([
    ['emits no finish before it is bound', () => {}, 5000, ['00:05 running', 0]],
    [
      'gives none for a start() in the constructor',
      (timer) => timer.start(),
      5000,
      ['00:05 running', 0],
    ],
    ['finishes if it is never bound', () => {}, undefined, ['00:00 finished', 1]],
  ])('%s', (_, inConstructor, duration, expected) =>
    expect(render(inConstructor, duration)).toEqual(expected),
  );

  it('does not replace a run that was persisted', () => {
    const storage = memoryStorage();
    persist(new CountdownTimer().set({ duration: 5000 }).seek(3000), 'key', {
      storage,
    }).unsubscribe();
    expect(render((timer) => persist(timer, 'key', { storage }), 5000)).toEqual([
      '00:02 paused',
      0,
    ]);
  });
});

it('leaves nothing running when its injector is destroyed', () => {
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  injector.destroy();
  expect(() => injectCountdown({ duration: 5000, autoStart: true, injector })).toThrow(/destroyed/);
  expect(vi.getTimerCount()).toBe(0);
});
