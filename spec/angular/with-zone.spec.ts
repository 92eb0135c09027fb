// @vitest-environment jsdom

import 'zone.js';
import 'zone.js/plugins/proxy';
import 'zone.js/plugins/fake-async-test';
import '@angular/compiler';
import {
  ChangeDetectionStrategy,
  destroyPlatform,
  inject,
  provideZoneChangeDetection,
} from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { Subscription } from 'rxjs';
import { expect, it } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { CountdownTimer, CountdownTimerService } from '../../src/index.js';
import { boot, itWorksInAnApplication, MINUTE } from './shared-specs.js';

itWorksInAnApplication(provideZoneChangeDetection());

it.each([
  ['injectCountdown', () => injectCountdown({ duration: 0 }).timer],
  ['the injected service', () => inject(CountdownTimerService).getNewCountdownTimer()],
])('refreshes a plain field that a subscriber sets, with a timer from %s', async (_, newTimer) => {
  class App {
    minutes = 0;
    constructor() {
      const timer = newTimer().configure(MINUTE, 3 * MINUTE);
      timer.start().tick$.subscribe((timeLeft) => (this.minutes = timeLeft / MINUTE));
    }
  }
  const { passMinute } = await boot(provideZoneChangeDetection(), App, {
    template: '{{minutes}}',
    changeDetection: ChangeDetectionStrategy.Default,
  });
  expect([await passMinute(), await passMinute()]).toEqual(['2', '1']);
});

it('is driven by fakeAsync', () => {
  const test = fakeAsync(() => {
    destroyPlatform();
    TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
    const { text, status } = TestBed.runInInjectionContext(() =>
      injectCountdown({ duration: 3000, autoStart: true }),
    );
    tick(1000);
    expect(text()).toBe('00:02');
    tick(2000);
    expect(status()).toBe('finished');

    // Its clock keeps fractions, which must add up to exactly the duration, whatever the date.
    for (const interval of [1000 / 60, 1000 / 30, 1000 / 7, 1.1]) {
      const timers = [
        new CountdownTimer().configure(interval, 1000).start(),
        TestBed.runInInjectionContext(() =>
          injectCountdown({ duration: 1000, tickInterval: interval }),
        ).timer.start(),
      ];
      tick(1000);
      expect(timers.map((timer) => timer.getState().status)).toEqual(['finished', 'finished']);
    }
  });
  // Vitest has no zone.js integration, so this supplies the zone that fakeAsync expects.
  Zone.current.fork(new Zone.ProxyZoneSpec()).run(test);
});

it("keeps each plain timer in its own zone when the page's one listener wakes them all", () => {
  const zones = [];
  const scheduler = {
    now: () => 0,
    schedule: () => (zones.push(Zone.current.name), Subscription.EMPTY),
  };
  const timers = ['first', 'second'].map((name) =>
    Zone.current
      .fork({ name })
      .run(() => new CountdownTimer({ scheduler }).configure(10, 50).start()),
  );
  document.dispatchEvent(new Event('visibilitychange'));
  timers.forEach((timer) => timer.dispose());
  expect(zones).toEqual(['first', 'second', 'first', 'second']);
});
