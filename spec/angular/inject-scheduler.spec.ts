// @vitest-environment jsdom

import '@angular/compiler';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  InjectionToken,
  PLATFORM_ID,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { injectCountdown, injectScheduler, provideCountdown } from '../../src/angular/index.js';
import { countdown, CountdownTimer } from '../../src/index.js';
import { collect, record } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { create, provideZoneless, useTestBed } from './test-bed.js';

useTestBed();

const below = (parent, options) => createEnvironmentInjector(provideCountdown(options), parent);

it('gives its defaults to the timers below it, and inherits what it leaves out', () => {
  const scheduler = new HandScheduler();
  const outer = below(TestBed.inject(EnvironmentInjector), { scheduler });
  const inner = below(outer, { resolution: 50 });
  const logs = [
    injectCountdown({ duration: 20, injector: outer }).timer,
    injectCountdown({ duration: 20, injector: inner }).timer,
    new CountdownTimer({ scheduler: runInInjectionContext(inner, injectScheduler) }).set({
      duration: 20,
    }),
  ].map((timer) => record(timer.start(), () => scheduler.time));
  expect(scheduler.waits.size).toBe(2);
  scheduler.runTo(100);
  expect(logs).toEqual([['20:finish'], ['50:finish'], ['50:finish']]);
});

it("prefers a timer's own scheduler", () => {
  const [provided, own] = [new HandScheduler(), new HandScheduler()];
  TestBed.configureTestingModule({ providers: [provideCountdown({ scheduler: provided })] });
  create({ duration: 20, autoStart: true, scheduler: own });
  expect([provided.waits.size, own.waits.size]).toEqual([0, 1]);
});

it("shares nothing with another application's timers", () => {
  const first = TestBed.runInInjectionContext(injectScheduler);
  expect(TestBed.runInInjectionContext(injectScheduler)).toBe(first);
  TestBed.resetTestingModule().configureTestingModule({ providers: [provideZoneless()] });
  expect(TestBed.runInInjectionContext(injectScheduler)).not.toBe(first);
});

it('never waits on the server', () => {
  TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
  const values = collect(
    countdown(3000, { scheduler: TestBed.runInInjectionContext(injectScheduler) }),
  );
  vi.advanceTimersByTime(5000);
  expect(values).toEqual([3000]);
});

it('refuses bad input at the call', () => {
  expect(() => injectScheduler()).toThrow(/injectScheduler.*injection context/);
  expect(() => provideCountdown({ resolution: 0 })).toThrow(/resolution: received 0/);
  expect(() => provideCountdown({ scheduler: 5 })).toThrow(/scheduler: received 5/);
});

it('takes a function that returns the options, and calls it in an injection context', () => {
  const [SCHEDULER, scheduler] = [new InjectionToken('scheduler'), new HandScheduler()];
  TestBed.configureTestingModule({
    providers: [
      { provide: SCHEDULER, useValue: scheduler },
      provideCountdown(() => ({ scheduler: inject(SCHEDULER) })),
    ],
  });
  create({ duration: 20, autoStart: true });
  expect(scheduler.waits.size).toBe(1);

  const bad = below(TestBed.inject(EnvironmentInjector), () => ({ resolution: 0 }));
  expect(() => injectCountdown({ duration: 20, injector: bad })).toThrow(/resolution: received 0/);
});
