// @vitest-environment jsdom

import '@angular/compiler';
import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createElement } from 'react';
import { of } from 'rxjs';
import { expect, it } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { pass } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { iso, MINUTE, mount, shown, usePage } from './manual.js';

const { said, say, load } = usePage('docs/server-timers.md');

it('counts down between reports, and takes a pause from one', async () => {
  const { Clock } = load('A timer that a server owns');
  const { rerender } = mount(Clock, {});
  const report = (fields) =>
    rerender(createElement(Clock, { report: { turn: 'a', now: Date.now(), ...fields } }));
  report({ timeLeft: MINUTE, paused: false });
  await pass(5000, 1000);
  const counted = shown();
  report({ timeLeft: 56_000, paused: true });
  await pass(5000, 1000);
  expect([counted, shown()]).toEqual(['00:55', '00:56']);
});

it("lists lots by the server's time", async () => {
  const fetch = async () => ({ json: () => iso(10 * MINUTE) });
  const lots = [
    { name: 'Clock', endsAt: iso(12 * MINUTE) },
    { name: 'Vase', endsAt: null },
  ];
  mount(load("The server's clock in React", { fetch }).Lots, { lots });
  expect(shown()).toBe('Clock: Vase:');
  await pass(1000);
  expect(shown()).toBe('Clock: 01:59Vase:');
});

it("uses the server's time in Angular, through HttpClient", async () => {
  const server = ({ url }) => (say(url), of(new HttpResponse({ body: EPOCH + 10 * MINUTE })));
  const { providers } = load("The server's clock in Angular").appConfig;
  TestBed.configureTestingModule({
    providers: [...providers, provideHttpClient(withInterceptors([server]))],
  });
  const { text } = TestBed.runInInjectionContext(() =>
    injectCountdown({ until: iso(12 * MINUTE) }),
  );
  await pass(1000);
  expect([text(), said]).toEqual(['01:59', ['0:/api/now']]);
});

it("uses the server's time in a service that an interceptor injects", async () => {
  class Session {
    token = 'secret';
    countdown = injectCountdown({ until: iso(12 * MINUTE) });
  }
  Injectable({ providedIn: 'root' })(Session);
  const server = () => (
    say(inject(Session).token),
    of(new HttpResponse({ body: EPOCH + 10 * MINUTE }))
  );
  const { providers } = load("The server's clock in Angular").appConfig;
  TestBed.configureTestingModule({
    providers: [...providers, provideHttpClient(withInterceptors([server]))],
  });
  const { text } = TestBed.inject(Session).countdown;
  await pass(1000);
  expect([text(), said]).toEqual(['01:59', ['0:secret']]);
});
