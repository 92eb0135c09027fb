// @vitest-environment jsdom

import '@angular/compiler';
import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { EventEmitter } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { of } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { pass, run } from '../adapters/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { HOUR, iso, MINUTE, mount, shown, usePage } from './manual.js';

const { said, say, load } = usePage('docs/server-timers.md');

describe('an exam, with its server', () => {
  /** The page and the server as they stand, joined with no socket so that time can be virtual. */
  function openExam() {
    const folder = mkdtempSync(join(tmpdir(), 'exam-'));
    const { serveExam } = load("The server's side, in Node");
    const pages = [];
    const exam = {
      startServer() {
        Object.assign(
          exam,
          serveExam('a', join(folder, 'exam.json'), () => say('closed')),
        );
        run(() => pages.forEach(connect));
      },
      openTab: () => mount(Exam, { submit: () => say('submitted') }),
    };
    function connect(page) {
      const write = (text) => page.onmessage({ data: text.replace('data: ', '') });
      const response = Object.assign(new EventEmitter(), { writeHead() {}, write });
      page.close = () => response.emit('close');
      exam.server.emit('request', { url: page.url }, response);
    }
    function EventSource(url) {
      pages.push(Object.assign(this, { url }));
      queueMicrotask(() => run(() => connect(this)));
    }
    const { Exam } = load('A timer that a server owns', { EventSource });
    onTestFinished(() => {
      exam.timer.dispose();
      rmSync(folder, { recursive: true });
    });
    exam.startServer();
    exam.openTab();
    return exam;
  }

  it('pauses, is extended and ends in two tabs, which submit once', async () => {
    const exam = openExam();
    await pass(2000, 1000);
    exam.openTab();
    await pass(8000, 1000);
    run(() => exam.timer.pause());
    await pass(2 * HOUR, HOUR);
    expect(shown()).toBe('Paused at 59:50'.repeat(2));
    run(() =>
      exam.timer
        .start()
        .addTime(-58 * MINUTE)
        .addTime(10_000),
    );
    expect(shown()).toBe('02:00'.repeat(2));
    await pass(3 * MINUTE, 10_000);
    expect(said.map((line) => line.split(':')[1]).sort()).toEqual(['closed', 'submitted']);
  });

  it('does not charge for the time that the server was down', async () => {
    const exam = openExam();
    await pass(MINUTE, 10_000);
    exam.timer.dispose();
    await pass(10 * MINUTE, MINUTE);
    expect(shown()).toBe('49:00');
    exam.startServer();
    await pass(1000, 1000);
    expect(shown()).toBe('58:59');
  });

  it('is still paused after a restart', async () => {
    const exam = openExam();
    await pass(MINUTE, 10_000);
    run(() => exam.timer.pause().dispose());
    exam.startServer();
    await pass(MINUTE, MINUTE);
    expect(shown()).toBe('Paused at 59:00');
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
