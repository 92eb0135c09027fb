// What must hold both with zone.js and without. Loading zone.js patches the whole environment, so
// each mode has a spec file of its own that calls this.

import '@angular/compiler';
import {
  ChangeDetectionStrategy,
  Component,
  inject,
  Injectable,
  NgZone,
  signal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bootstrapApplication } from '@angular/platform-browser';
import { asyncScheduler } from 'rxjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import {
  injectCountdown,
  injectScheduler,
  provideCountdownTimerService,
} from '../../src/angular/index.js';
import { countdown, CountdownTimerService } from '../../src/index.js';
import { afterEachRender } from './test-bed.js';

export const MINUTE = 60_000;
let booted = 0;

/**
 * Boots a real application. Its waits are real native timers, as zone.js must see them, but none
 * comes due in a test: `passMinute` moves the clock and fires them by hand, in the zone they are in.
 */
export async function boot(providers, type, metadata) {
  let now = 0;
  const waits = new Set();
  const { schedule } = Object.getPrototypeOf(asyncScheduler);
  vi.spyOn(asyncScheduler, 'now').mockImplementation(() => now);
  vi.spyOn(asyncScheduler, 'schedule').mockImplementation((work, delay) => {
    const action = schedule.call(asyncScheduler, work, delay);
    const flush = () => asyncScheduler.flush(action);
    const ring = globalThis.Zone?.current.wrap(flush, 'ring') ?? flush;
    waits.add(ring);
    action.add(() => waits.delete(ring));
    return action;
  });

  document.body.innerHTML = '<app-root></app-root>';
  vi.spyOn(console, 'log').mockImplementation(() => {}); // Angular's development-mode banner
  const host = { [`data-app-${++booted}`]: '' }; // Angular warns of components that look alike.
  const app = await bootstrapApplication(
    Component({ selector: 'app-root', host, ...metadata })(type),
    {
      providers: [providers, provideCountdownTimerService()],
    },
  );
  onTestFinished(() => void (app.destroyed || app.destroy()));
  await app.whenStable();

  async function passMinute() {
    now += MINUTE;
    for (const ring of [...waits]) ring();
    await app.whenStable();
    return document.body.textContent;
  }
  return { app, waits, passMinute, component: app.components[0].instance };
}

export function itWorksInAnApplication(providers) {
  const options = { duration: 3 * MINUTE, tickInterval: MINUTE };

  it.each(['Default', 'OnPush'])('refreshes a %s view on each tick', async (strategy) => {
    class App {
      countdown = injectCountdown({ ...options, autoStart: true });
    }
    const { passMinute } = await boot(providers, App, {
      template: '{{ countdown.text() }} {{ countdown.status() }}',
      changeDetection: ChangeDetectionStrategy[strategy],
    });
    expect(document.body.textContent).toBe('03:00 running');
    expect(await passMinute()).toBe('02:00 running');
    expect(await passMinute()).toBe('01:00 running');
    expect(await passMinute()).toBe('00:00 finished');
  });

  it('is stable while a timer that a click started runs', async () => {
    class App {
      countdown = injectCountdown(options);
    }
    const { app, waits } = await boot(providers, App, {
      template: '<button (click)="countdown.timer.start()">{{ countdown.status() }}</button>',
    });
    document.querySelector('button').click();
    await app.whenStable();
    expect([document.body.textContent, waits.size]).toEqual(['running', 1]);
  });

  it.each([
    ["the service's scheduler", undefined],
    ['a scheduler of its own', { scheduler: asyncScheduler }],
  ])("is stable while a timer from a service's constructor runs on %s", async (_, timerOptions) => {
    class Session {
      timer = inject(CountdownTimerService).getNewCountdownTimer(undefined, timerOptions);
      constructor() {
        this.timer.configure(MINUTE, MINUTE).start();
      }
    }
    Injectable({ providedIn: 'root' })(Session);
    class App {
      session = inject(Session);
    }
    const { component } = await boot(providers, App, { template: '' });
    expect(component.session.timer.isRunning()).toBe(true);
  });

  it('refreshes once for all its timers that are due together', async () => {
    let passes = 0;
    class App {
      rows = Array.from({ length: 20 }, (_, i) =>
        injectCountdown({ tickInterval: MINUTE, until: (2 + i) * MINUTE }),
      );
      timer = inject(CountdownTimerService)
        .getNewCountdownTimer()
        .configure(MINUTE, 5 * MINUTE)
        .start();
      cold = toSignal(
        countdown(5 * MINUTE, { tickInterval: MINUTE, scheduler: injectScheduler() }),
      );
      plain = signal('');
      hook = afterEachRender(() => passes++);
    }
    const { app, component, waits, passMinute } = await boot(providers, App, {
      template: '{{ rows[19].text() }} {{ cold() }}{{ plain() }}',
    });
    // Waiting for stability can add a pass of its own, so one plain change is the yardstick.
    passes = 0;
    app.injector.get(NgZone).run(() => component.plain.set('!'));
    await app.whenStable();
    const forOneChange = passes;
    passes = 0;
    expect([await passMinute(), passes, waits.size]).toEqual(['20:00 240000!', forOneChange, 1]);
  });

  it('leaves no wait once its owner is destroyed', async () => {
    class App {
      countdown = injectCountdown({ ...options, autoStart: true });
      timer = inject(CountdownTimerService)
        .getNewCountdownTimer()
        .configure(MINUTE / 2, MINUTE)
        .start();
    }
    const { app, waits } = await boot(providers, App, { template: '' });
    expect(waits.size).toBe(2);
    app.components[0].destroy();
    expect(waits.size).toBe(1);
    app.destroy();
    expect(waits.size).toBe(0);
  });
}
