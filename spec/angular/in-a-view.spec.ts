// @vitest-environment jsdom

import '@angular/compiler';
import { Component, computed, ErrorHandler, input, resource, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { injectCountdown, injectPersistedCountdown } from '../../src/angular/index.js';
import { persist } from '../../src/index.js';
import { memoryStorage } from '../support/storage.js';
import { useTestBed, withSignalInput } from './test-bed.js';

useTestBed();

function render(type, duration) {
  const fixture = TestBed.createComponent(withSignalInput(type));
  if (duration !== undefined) fixture.componentRef.setInput('duration', duration);
  const shown = () => (fixture.detectChanges(), fixture.nativeElement.textContent.trim());
  return Object.assign(fixture, { shown });
}

describe('a live option', () => {
  it('may be a computed that reads an input which is declared later', () => {
    class Clock {
      end = computed(() => this.duration());
      countdown = injectCountdown({ until: this.end });
      duration = input.required();
    }
    expect(render(Clock, 5000).shown()).toBe('00:05 running');
  });

  it('may be a plain function', () => {
    class Clock {
      duration = input.required();
      countdown = injectCountdown({ duration: () => 2 * this.duration(), runId: () => 'a' });
    }
    const clock = render(Clock, 5000);
    expect(clock.shown()).toBe('00:10 idle');
    clock.componentRef.setInput('duration', 1000);
    expect(clock.shown()).toBe('00:02 idle');
  });

  it.each([
    ['taking the timer', ({ timer }) => timer, false],
    ['tick$', ({ timer }) => timer.tick$.subscribe(), false],
    ['finish$', ({ timer }) => timer.finish$.subscribe(), false],
    ['a threshold', ({ timer }) => timer.whenTimeLeft(5).subscribe(), false],
    ['dispose', ({ timer }) => timer.dispose(), false],
    ['state$', ({ timer }) => timer.state$.subscribe(), true],
    ['a getter', ({ timer }) => timer.isPaused(), true],
    ['a command', ({ timer }) => timer.pause(), true],
    ['persist', ({ timer }) => persist(timer, 'key', { storage: memoryStorage() }), true],
    ['a result', ({ isKnown }) => isKnown(), true],
  ])('is read, or not, for %s before the first effect', (_, use, isRead) => {
    const duration = vi.fn(() => 5000);
    class Clock {
      duration = input();
      countdown = injectCountdown({ duration });
    }
    use(render(Clock).componentInstance.countdown);
    expect(duration.mock.calls.length > 0).toBe(isRead);
  });

  it('follows a resource that loads, fails and reloads', async () => {
    const answers = [5000, new Error('503'), 9000];
    const loader = () => {
      const answer = answers.shift();
      return answer instanceof Error ? Promise.reject(answer) : Promise.resolve(answer);
    };
    class Clock {
      duration = input();
      lot = resource({ loader });
      countdown = injectCountdown({ until: this.lot.value });
    }
    const clock = render(Clock);
    const displays = [clock.shown()];
    while (displays.length < 4) {
      clock.shown();
      await vi.advanceTimersByTimeAsync(0);
      displays.push(clock.shown());
      clock.componentInstance.lot.reload();
    }
    expect(displays).toEqual(['idle', '00:05 running', 'idle', '00:09 running']);
  });
});

describe('a bad value with no onError', () => {
  it('goes to the ErrorHandler once, leaves the timer as it was, and lets the view render', () => {
    const handleError = vi.fn();
    TestBed.configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    class Clock {
      duration = input();
      countdown = injectCountdown({ until: this.duration });
    }
    const clock = render(Clock, 'TBA');
    const displays = [clock.shown()];
    for (const until of [5000, 'soon']) {
      clock.componentRef.setInput('duration', until);
      displays.push(clock.shown());
    }
    clock.componentInstance.countdown.timer.start();
    vi.advanceTimersByTime(1000);
    expect([...displays, clock.shown()]).toEqual([
      'idle',
      '00:05 running',
      '00:05 running',
      '00:04 running',
    ]);
    expect(handleError.mock.calls.map(([{ message }]) => message.split('"')[1])).toEqual([
      'TBA',
      'soon',
    ]);
  });

  it('throws from the call if it is not live', () => {
    class Clock {
      countdown = injectCountdown({ until: 'TBA', runId: signal(1) });
    }
    const type = Component({ selector: 'app-bad', template: '' })(Clock);
    expect(() => TestBed.createComponent(type)).toThrow(/"TBA"/);
  });
});

describe('a persisted countdown on an input with a default', () => {
  function reloading({ inConstructor, inOnInit }) {
    const storage = memoryStorage();
    const onFinish = vi.fn();
    class Clock {
      duration = input(1);
      countdown = injectPersistedCountdown('key', { duration: this.duration, storage, onFinish });
      constructor() {
        inConstructor?.(this.countdown);
      }
      ngOnInit() {
        inOnInit?.(this.countdown);
      }
    }
    withSignalInput(Clock);
    return (duration) => {
      const fixture = TestBed.createComponent(Clock);
      fixture.componentRef.setInput('duration', duration);
      fixture.detectChanges();
      const display = fixture.nativeElement.textContent;
      fixture.destroy();
      vi.advanceTimersByTime(2000);
      return [display, onFinish.mock.calls.length];
    };
  }

  it.each(['inConstructor', 'inOnInit'])('keeps its run when it is read and started %s', (when) => {
    const load = reloading({ [when]: ({ text, timer }) => (text(), timer.start()) });
    expect([load(3000), load(3000), load(9000)]).toEqual([
      ['00:03 running', 0],
      ['00:01 running', 0],
      ['00:09 running', 0],
    ]);
  });
});

it('lets ngOnInit clear a stored run before anything has read it', () => {
  const storage = memoryStorage();
  class Clock {
    duration = input();
    countdown = injectPersistedCountdown('key', { duration: this.duration, storage });
    ngOnInit() {
      this.countdown.clear();
    }
  }
  expect([render(Clock, 5000).shown(), storage.items.size]).toEqual(['00:05 idle', 0]);
});
