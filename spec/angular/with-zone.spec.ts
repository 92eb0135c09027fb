// @vitest-environment jsdom

import 'zone.js';
import 'zone.js/plugins/proxy';
import 'zone.js/plugins/fake-async-test';
import '@angular/compiler';
import {
  ChangeDetectionStrategy,
  destroyPlatform,
  inject,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { ofType, provideEffects } from '@ngrx/effects';
import { ActionsSubject, provideStore } from '@ngrx/store';
import { of, skip, Subscription } from 'rxjs';
import { expect, it } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import {
  CountdownTimer,
  CountdownTimerService,
  followCountdown,
  idleTimeout,
} from '../../src/index.js';
import { runSample } from '../docs/run-sample.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { memoryStorage } from '../support/storage.js';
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

it('enters the zone once a second under a moving pointer, and renews, warns and expires inside it', async () => {
  const scheduler = new HandScheduler();
  const schedule = scheduler.schedule.bind(scheduler);
  scheduler.schedule = (work, delay) => schedule(Zone.current.wrap(work, 'timer'), delay);
  const entries = new Set();
  const zone = Zone.current.fork({
    name: 'app',
    onInvoke: (parent, _, ...call) => (entries.add(scheduler.time), parent.invoke(...call)),
  });
  const options = { session: 1, duration: 10_000, warnBefore: 3000, storage: memoryStorage() };
  const idle = zone.run(() => idleTimeout({ ...options, scheduler }));
  const zones = new Set();
  idle.state$
    .pipe(skip(1))
    .subscribe(({ status }) => zones.add(`${status} in ${Zone.current.name}`));
  idle.renewed$.subscribe(() => zones.add(`renewed in ${Zone.current.name}`));
  idle.expiredOnce$.subscribe(() => zones.add(`once in ${Zone.current.name}`));

  for (let time = 10; time <= 5000; time += 10) {
    scheduler.runTo(time);
    document.body.dispatchEvent(new Event('pointermove'));
  }
  expect([...entries]).toEqual([0, 1000, 2000, 3000, 4000, 5000]);
  scheduler.runTo(20_000);
  await new Promise((resolve) => setTimeout(resolve));
  expect([...zones]).toEqual(['renewed in app', 'warning in app', 'expired in app', 'once in app']);
});

it('causes no change detection under a moving pointer in the recipe for NgRx', async () => {
  const fetch = async () => {};
  const recipe = runSample('docs/idle-timeout-angular.md', 'With NgRx', { fetch });
  const { watchSession, signedIn, signOutClicked, expired } = recipe;
  const store = provideStore({}, { runtimeChecks: { strictActionWithinNgZone: true } });
  const providers = [provideZoneChangeDetection(), store, provideEffects({ watchSession })];
  const { app, passMinute } = await boot(providers, class App {}, { template: '' });
  const [zone, actions] = [NgZone, ActionsSubject].map((token) => app.injector.get(token));
  const received = [];
  actions.pipe(ofType(expired)).subscribe(() => received.push(NgZone.isInAngularZone()));
  zone.run(() => actions.next(signedIn({ id: 'a', token: 't' })));
  await app.whenStable();

  let passes = 0;
  zone.onMicrotaskEmpty.subscribe(() => passes++);
  for (let moves = 0; moves < 100; moves++) {
    document.body.dispatchEvent(new Event('pointermove'));
    if (moves % 20 === 0) await passMinute();
  }
  expect(passes).toBe(0);
  zone.run(() => actions.next(signOutClicked()));
  await passMinute();
  expect(received).toEqual([true]);
});

it('keeps the zone of each subscription to followCountdown, in a long list that shares wake-ups', () => {
  const clock = new HandScheduler();
  runSchedulersOn(clock);
  const zones = ['even', 'odd'].map((name) => Zone.current.fork({ name }));
  const seen = [new Set(), new Set()];
  const subscriptions = Array.from({ length: 300 }, (_, row) =>
    zones[row % 2].run(() =>
      of({ until: clock.now() + 60_000 + row })
        .pipe(followCountdown())
        .subscribe(() => row > 200 && seen[row % 2].add(Zone.current.name)),
    ),
  );
  clock.runTo(3000);
  for (const subscription of subscriptions) subscription.unsubscribe();
  expect(seen).toEqual([new Set(['even']), new Set(['odd'])]);
});
