// @vitest-environment jsdom

import '@angular/compiler';
import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createElement } from 'react';
import { defer, EMPTY, of, throwError } from 'rxjs';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { pass, run, useFrameworks } from '../adapters/frameworks.js';
import { collect } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSample } from './run-sample.js';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
let said;

useFrameworks();
beforeEach(() => {
  said = [];
  document.body.innerHTML = '';
});

const say = (text) => said.push(`${Date.now() - EPOCH}:${text}`);
const load = (page, heading, globals) =>
  runSample(page, heading, { console: { log: say }, fetch: say, ...globals });
const recipe = (...args) => load('docs/recipes.md', ...args);
const shown = () => document.body.textContent.replace(/\s+/g, ' ').trim();
const mount = (type, props) => render(createElement(type, props));
const iso = (ms) => new Date(EPOCH + ms).toISOString();

function setHidden(hidden) {
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  document.dispatchEvent(new Event('visibilitychange'));
}

describe('the README', () => {
  it('drives a label from 00:03 to 00:00', () => {
    load('README.md', 'rxjs-countdown-timer');
    const displays = [0, 999, 1, 1000, 1000].map((ms) => (vi.advanceTimersByTime(ms), shown()));
    expect(displays).toEqual(['00:03', '00:03', '00:02', '00:01', '00:00']);
  });

  it('has a tag for React', () => {
    vi.setSystemTime(Date.parse('2027-12-31T23:00Z'));
    mount(load('README.md', 'One tag in React').Sale);
    expect(shown()).toBe('59:00');
  });

  it('renews a session on activity, then warns and revokes', async () => {
    onTestFinished(load('README.md', 'One call for an idle timeout').watch('a').dispose);
    await vi.advanceTimersByTimeAsync(10 * MINUTE);
    fireEvent.keyDown(document);
    await vi.advanceTimersByTimeAsync(20 * MINUTE);
    expect([...said.slice(0, 2), ...said.slice(-2)]).toEqual([
      '0:active',
      `${24 * MINUTE}:warning`,
      `${25 * MINUTE}:expired`,
      `${25 * MINUTE}:/revoke`,
    ]);
  });
});

it('keeps a resend button off through a reload', async () => {
  const { Resend } = recipe('A resend button that survives a reload');
  const button = () => [shown(), screen.getByRole('button').disabled];
  mount(Resend, { send: () => say('sent') });
  fireEvent.click(screen.getByRole('button'));
  await pass(10_000, 1000);
  cleanup();
  mount(Resend, {});
  expect([button(), said]).toEqual([['Resend in 00:20', true], ['0:sent']]);
  await pass(20_000, 1000);
  expect(button()).toEqual(['Send code', false]);
});

it('shows a sale in boxes, with no zero days, and says when it has ended', async () => {
  const { Sale } = recipe('A sale with day and hour boxes');
  const { rerender } = mount(Sale, { endsAt: null });
  expect(shown()).toBe('');
  rerender(createElement(Sale, { endsAt: iso(DAY + 500) }));
  expect(shown()).toBe('1 d 0 h 0 min 1 s');
  await pass(1500);
  expect(shown()).toBe('23 h 59 min 59 s');
  vi.setSystemTime(EPOCH + 2 * DAY);
  await pass(1000);
  expect(shown()).toBe('The sale has ended');
});

it("lists lots by the server's time", async () => {
  const fetch = async () => ({ json: () => iso(10 * MINUTE) });
  const lots = [
    { name: 'Clock', endsAt: iso(12 * MINUTE) },
    { name: 'Vase', endsAt: null },
  ];
  mount(recipe("Lots on the server's time", { fetch }).Lots, { lots });
  expect(shown()).toBe('Clock: Vase:');
  await pass(1000);
  expect(shown()).toBe('Clock: 01:59Vase:');
});

it('runs both stages of a quiz, though they are equally long', async () => {
  const quiz = TestBed.createComponent(recipe('A quiz with stages').Quiz);
  const displays = [];
  for (let half = 0; half < 5; half++) {
    quiz.detectChanges();
    displays.push(shown());
    await pass(30_000, 1000);
  }
  const stages = ['Reading01:00', 'Reading00:30', 'Writing01:00', 'Writing00:30', 'Done'];
  expect(displays).toEqual(stages.map((stage) => `${stage}Next`));
});

it('counts up from an order', async () => {
  vi.setSystemTime(Date.parse('2026-01-01T12:10:00Z'));
  TestBed.createComponent(recipe('The time since an order').Order).detectChanges();
  await pass(1000);
  expect(shown()).toBe('Placed 10:01 ago');
});

it('shows the wait of a retry, and waits it out', () => {
  const request$ = defer(() => (say('request') < 5 ? throwError(() => 'Busy') : of('Answer')));
  const values = collect(
    request$.pipe(recipe('A retry that shows its wait').retryShowingWait(say)),
  );
  vi.advanceTimersByTime(MINUTE);
  const waits = ['0:Retrying in 00:02', '1000:Retrying in 00:01', '2000:Retrying in 00:00'];
  expect([said, values]).toEqual([
    ['0:request', ...waits, '2000:request'],
    ['Answer', 'done'],
  ]);
});

it('shows a toast for five seconds of being seen, though it was made while hidden', () => {
  setHidden(true);
  recipe('A toast that pauses while the page is hidden').showToast('Saved');
  for (const ms of [2000, 2999]) {
    vi.advanceTimersByTime(MINUTE);
    setHidden(false);
    vi.advanceTimersByTime(ms);
    setHidden(true);
  }
  expect(shown()).toBe('Saved');
  setHidden(false);
  vi.advanceTimersByTime(1);
  expect(shown()).toBe('');
});

it("counts to each day's cut-off, over a change of the clocks", () => {
  vi.setSystemTime(Date.parse('2027-03-27T16:59:59Z'));
  const texts = [];
  const watching = recipe('A daily cut-off in a named zone').orderWithin$.subscribe((text) =>
    texts.push(text),
  );
  vi.advanceTimersByTime(1000);
  watching.unsubscribe();
  expect(texts).toEqual(['00:01', '00:00', '23:00:00']);
});

it('announces a few thresholds, and no tick', () => {
  document.body.innerHTML = '<p role="status"></p>';
  recipe('Announcements for a screen reader');
  const received = new Set(
    Array.from({ length: 600 }, () => (vi.advanceTimersByTime(1000), shown())),
  );
  expect([...received]).toEqual([
    '',
    '5 minutes left',
    '1 minute left',
    '10 seconds left',
    'Time is up',
  ]);
});

it('keeps an exam through a reload, submits once, and begins the next attempt afresh', async () => {
  const { beginExam } = load('docs/tabs.md', 'Reloads and tabs');
  beginExam('first', () => say('closed tab')).dispose();
  vi.setSystemTime(EPOCH + HOUR / 2);
  const exam = beginExam('first', () => say('submitted'));
  await vi.advanceTimersByTimeAsync(HOUR);
  exam.dispose();
  expect(said).toEqual([`${HOUR}:submitted`]);
  const next = beginExam('second', say);
  onTestFinished(() => next.dispose());
  expect(next.getTimeLeftUntilFinish()).toBe(HOUR);
});

describe('the idle timeout', () => {
  const idlePage = (heading) => load('docs/idle-timeout.md', heading);

  it('renews, revokes and signs out in Angular', async () => {
    const server = ({ url }) => (say(url), EMPTY);
    TestBed.configureTestingModule({ providers: [provideHttpClient(withInterceptors([server]))] });
    const { loginId, idle } = TestBed.inject(idlePage('In Angular').Session);
    run(() => loginId.set('a'));
    await pass(MINUTE, MINUTE);
    fireEvent.keyDown(document);
    await pass(16 * MINUTE, MINUTE);
    expect([said, idle.status()]).toEqual([
      [`${MINUTE}:/keep-alive`, `${16 * MINUTE}:/revoke`],
      'off',
    ]);
  });

  it('warns, stays and signs out in React', async () => {
    mount(idlePage('In React').Warning, { loginId: 'a', signOut: () => say('out') });
    await pass(14 * MINUTE, MINUTE);
    expect(shown()).toBe('Stay signed in (01:00)');
    fireEvent.click(screen.getByRole('button'));
    await pass(15 * MINUTE, MINUTE);
    expect(said).toEqual([`${29 * MINUTE}:out`]);
  });

  it('is kept alive by a video', async () => {
    const video = document.createElement('video');
    onTestFinished(idlePage('In RxJS, kept alive by a video').watch('a', video).dispose);
    for (let minutes = 0; minutes < 20; minutes++) {
      await vi.advanceTimersByTimeAsync(MINUTE);
      fireEvent.timeUpdate(video);
    }
    await vi.advanceTimersByTimeAsync(HOUR);
    expect(said).toEqual([`${35 * MINUTE}:Signed out`]);
  });
});
