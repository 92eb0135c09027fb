// @vitest-environment jsdom

import '@angular/compiler';
import { Injector, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { map } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { CountdownTimer, IllegalArgumentException, StopBehavior } from '../../src/index.js';
import { create, runEffects, withSignalInput, useTestBed } from './test-bed.js';
import { collect, record } from '../support/by-hand.js';
import { marbles } from '../support/marbles.js';

useTestBed();

it("shows the timer in read-only signals, on the user's fake clock", () => {
  const { timer, ...signals } = create({ duration: 4000 });
  expect([signals.status(), signals.text()]).toEqual(['idle', '00:04']);
  timer.start();
  vi.advanceTimersByTime(1000);
  expect([signals.timeLeft(), signals.progress(), signals.text()]).toEqual([3000, 0.25, '00:03']);
  expect(signals.state()).toEqual(timer.getState());
  expect(Object.values(signals).filter((value) => 'set' in value)).toEqual([]);
});

it(
  'is driven by marbles',
  marbles((m) => {
    const { timer, text } = create({ duration: 2000, autoStart: true });
    m.expect(timer.tick$.pipe(map(() => text()))).toBeObservable('1s a', { a: '00:01' });
  }),
);

it('shows a stopwatch its elapsed time, rounded down', () => {
  const { text } = create({ duration: Infinity, tickInterval: 100, autoStart: true });
  vi.advanceTimersByTime(1900);
  expect(text()).toBe('00:01');
});

describe('with a duration from data', () => {
  it('runs one shorter than the interval, and keeps the interval for added time', () => {
    const { timer } = create({ duration: 300, autoStart: true });
    const log = record(timer, Date.now);
    vi.advanceTimersByTime(300);
    timer.start().addTime(1000);
    vi.advanceTimersByTime(5000);
    expect(log).toEqual(['300:finish', '1300:tick(300)', '1600:finish']);
  });

  it.each([0, -5000, -Infinity])('finishes %d as soon as it starts', (duration) => {
    const { timer, status, text } = create({ duration });
    const finishes = collect(timer.finish$);
    expect([status(), text()]).toEqual(['idle', '00:00']);
    timer.start();
    expect([status(), finishes.length]).toEqual(['finished', 1]);
    expect(new CountdownTimer().restore(timer.snapshot()).getState()).toEqual(timer.getState());
  });

  it('leaves time to subscribe when zero starts by itself', () => {
    const { timer, status } = create({ duration: 0, autoStart: true });
    const finishes = collect(timer.finish$);
    runEffects();
    expect(status()).toBe('finished');
    vi.advanceTimersByTime(10);
    expect(finishes).toHaveLength(1);
  });

  it('does not lock the thread when a finish handler repeats zero', () => {
    const { timer } = create({ duration: 0 });
    let finishes = 0;
    timer.finish$.subscribe(() => ++finishes < 100 && timer.start());
    timer.start();
    expect(finishes).toBe(1);
  });
});

describe('when the duration signal changes', () => {
  it.each([
    ['running', false, (timer) => timer.start(), 'running'],
    ['idle', false, () => {}, 'idle'],
    ['paused', false, (timer) => timer.start().stop(StopBehavior.STOP_IMMEDIATELY), 'idle'],
    ['finished', true, (timer) => timer.addTime(-9000), 'running'],
  ])('a %s timer with autoStart %s', (_, autoStart, prepare, status) => {
    const duration = signal(5000);
    const { timer, state } = create({ duration, autoStart });
    prepare(timer);
    vi.advanceTimersByTime(1500);
    duration.set(8000);
    runEffects();
    expect(state()).toMatchObject({ status, timeLeft: 8000 });
  });

  it('a start() straight afterwards runs the new duration, once', () => {
    const duration = signal(5000);
    const { timer } = create({ duration });
    duration.set(8000);
    const states = collect(timer.start().state$);
    runEffects();
    expect(states).toMatchObject([{ status: 'running', timeLeft: 8000 }]);
  });

  it('NaN is reported, and the run carries on', () => {
    const duration = signal(5000);
    const { timer } = create({ duration, autoStart: true });
    duration.set(NaN);
    expect(() => runEffects()).toThrow(/duration: received NaN/);
    expect(timer.getTimeLeftUntilFinish()).toBe(5000);
  });

  it('a timer that was disposed by hand ignores it', () => {
    const duration = signal(5000);
    const { timer, timeLeft } = create({ duration });
    timer.dispose();
    duration.set(8000);
    runEffects();
    expect(timeLeft()).toBe(5000);
  });
});

describe('with a required input as the duration', () => {
  function render({ autoStart, inConstructor, inOnInit }) {
    class Clock {
      duration = input.required();
      countdown = injectCountdown({ duration: this.duration, autoStart });
      constructor() {
        inConstructor?.(this.countdown.timer);
      }
      ngOnInit() {
        inOnInit?.(this.countdown.timer);
      }
    }
    const fixture = TestBed.createComponent(withSignalInput(Clock));
    fixture.componentRef.setInput('duration', 5000);
    fixture.detectChanges();
    return fixture.nativeElement.textContent;
  }
  const restore = (timer) =>
    timer.restore(new CountdownTimer().configure(1, 2000).start().snapshot());

  it.each([
    ['is there for the first render', { autoStart: true }, '00:05 running'],
    ['can be started in ngOnInit', { inOnInit: (timer) => timer.start() }, '00:05 running'],
    ['yields to a restore in ngOnInit', { autoStart: true, inOnInit: restore }, '00:02 running'],
    ['yields to a restore in the constructor', { inConstructor: restore }, '00:02 running'],
  ])('%s', (_, options, text) => expect(render(options)).toBe(text));
});

it('needs an injection context or an injector', () => {
  expect(() => injectCountdown({ duration: 1000 })).toThrow(/injectCountdown.*injection context/);
  expect(injectCountdown({ duration: 1000, injector: TestBed.inject(Injector) }).text()).toBe(
    '00:01',
  );
});

it.each([
  [{ duration: NaN }, /duration: received NaN\. Pass milliseconds/],
  [{ duration: signal(NaN) }, /duration: received NaN/],
  [{ duration: '5' }, /duration: received "5"/],
  [{}, /duration: received undefined/],
  [{ duration: 5, tickInterval: 0 }, /tickInterval: received 0/],
  [{ duration: 5, autoStart: 'no' }, /autoStart: received "no"/],
  [5000, /options: received 5000/],
  [{ duration: 5, until: '2027-01-01' }, /until: .* and not both/],
  [{ until: signal('05/06/2027') }, /until: .* ambiguous/],
  [{ until: '2027-01-01', pattern: 'HH:MM' }, /pattern: .*"HH:mm"/],
  [{ until: '2027-01-01', align: 'left' }, /align: received "left"/],
  [{ until: '2027-01-01', overtime: 1 }, /overtime: received 1/],
  [{ until: '2027-01-01', scheduler: {} }, /scheduler: .* an RxJS scheduler/],
])('refuses bad options at the call (%#)', (options, message) => {
  expect(() => create(options)).toThrow(IllegalArgumentException);
  expect(() => create(options)).toThrow(message);
  runEffects();
  vi.advanceTimersByTime(100);
  expect(vi.getTimerCount()).toBe(0);
});
