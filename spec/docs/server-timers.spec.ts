// @vitest-environment jsdom

import '@angular/compiler';
import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { cleanup } from '@testing-library/react';
import { createElement } from 'react';
import { of } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { pass } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { HOUR, iso, MINUTE, mount, shown, usePage } from './manual.js';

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

it('ages the report that TanStack Query has cached, and takes the next one', async () => {
  let answer = { ok: true, json: () => ({ timeLeft: MINUTE, paused: false, now: EPOCH }) };
  const { GameClock } = load('A report from TanStack Query', { fetch: async () => answer });
  const client = new QueryClient();
  onTestFinished(() => client.clear());
  const open = () =>
    mount(QueryClientProvider, { client, children: createElement(GameClock, { id: 'a' }) });

  open();
  await pass(50);
  expect(shown()).toBe('01:00');

  cleanup();
  answer = { ok: false, status: 502 };
  await pass(20_000, 1000);
  open();
  expect(shown()).toBe('00:40');
  await pass(10_000, 1000);
  expect(shown()).toBe('00:30');

  answer = { ok: true, json: () => ({ timeLeft: 45_000, paused: true, now: Date.now() }) };
  await pass(10_000, 1000);
  expect(shown()).toBe('00:45');
});

describe("a list that is filtered by the server's time", () => {
  const lots = [
    { name: 'Rug', endsAt: iso(-1000) },
    { name: 'Clock', endsAt: iso(3000) },
    { name: 'Vase', endsAt: iso(MINUTE) },
  ];

  function serve() {
    const start = performance.now();
    const json = () => ({ now: EPOCH + performance.now() - start, lots });
    const fetch = async () => ({ ok: true, json });
    return load("A list that is filtered by the server's time", { fetch });
  }

  it.each([2 * HOUR, -2 * HOUR])('has the open lots on a device that is %i ms off', async (off) => {
    vi.setSystemTime(EPOCH + off);
    const { loadList, OpenLots } = serve();
    mount(OpenLots, { list: await loadList() });
    expect(shown()).toBe('Clock: 00:03Vase: 01:00');
    await pass(3050);
    expect(shown()).toBe('Vase: 00:57');
  });

  it("gets back, with the next response, the lots that the device's clock closed", async () => {
    const { loadList, OpenLots } = serve();
    const { rerender } = mount(OpenLots, { list: await loadList() });
    vi.setSystemTime(EPOCH + HOUR);
    await pass(5000);
    expect(shown()).toBe('');
    rerender(createElement(OpenLots, { list: await loadList() }));
    await pass(50);
    expect(shown()).toBe('Vase: 00:55');
  });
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
