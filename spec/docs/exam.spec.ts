// @vitest-environment jsdom

// The exam's pages and its server as they stand, joined with no socket so that time can be virtual.

import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { fireEvent, screen } from '@testing-library/react';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createElement } from 'react';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { pass, run } from '../support/frameworks.js';
import { HOUR, MINUTE, mount, usePage } from './manual.js';

const { load } = usePage('docs/server-timers.md');
const QUESTION = 'How many seconds are in an hour?';

function inReact(fetch) {
  const { Exam, useExam } = load('exam.tsx', { fetch });
  mount(() => createElement(Exam, { exam: useExam('/api/attempts/a'), questions: [QUESTION] }));
  return () => {};
}

function inAngular(fetch) {
  const { Exam } = load('exam.component.ts', { fetch, location: { search: '?attempt=a' } });
  const fixture = TestBed.createComponent(Exam);
  return () => fixture.detectChanges();
}

describe.each([
  ['React', inReact],
  ['Angular', inAngular],
])('the exam in %s', (_, openPage) => {
  async function openExam() {
    const folder = mkdtempSync(join(tmpdir(), 'exam-'));
    const exam = { results: [], isOnline: true };
    const onClose = (answers) => exam.results.push(answers[QUESTION]?.value);
    const options = { id: 'a', file: join(folder, 'a.json'), duration: 2 * MINUTE, onClose };
    exam.startServer = () => (exam.server = load('attempt.ts').openAttempt(options));
    exam.stopServer = () => (exam.server = void exam.server?.dispose());
    onTestFinished(() => (exam.stopServer(), rmSync(folder, { recursive: true })));
    exam.startServer();

    const render = openPage(async (url, { body }) => {
      if (!exam.isOnline) throw new TypeError('Failed to fetch');
      const report = url === '/api/attempts/a' && exam.server?.save(JSON.parse(body));
      return { ok: Boolean(report), json: async () => report };
    });
    exam.shows = () => {
      render();
      const form = screen.getByRole('group').disabled ? 'locked' : 'open';
      return [...['timer', 'status'].map((role) => screen.getByRole(role).textContent), form];
    };
    exam.type = (value) => {
      render();
      run(() => fireEvent.input(screen.getByRole('textbox'), { target: { value } }));
    };
    await pass(1000, 500);
    return exam;
  }

  async function startExam() {
    const exam = await openExam();
    exam.server.command('start');
    await pass(10_000, 1000);
    exam.type('3600');
    return exam;
  }

  it('waits until the proctor starts it', async () => {
    const exam = await openExam();
    await pass(5 * MINUTE, MINUTE);
    expect(exam.shows()).toEqual(['02:00', 'The exam has not started', 'locked']);
    exam.server.command('start');
    await pass(10_000, 1000);
    expect(exam.shows()).toEqual(['01:50', 'In progress', 'open']);
  });

  it('is extended, paused and ended, and then cannot be started again', async () => {
    const exam = await startExam();
    exam.server.command('extend');
    exam.server.command('pause');
    await pass(MINUTE, 10_000);
    expect(exam.shows()).toEqual(['06:50', 'Paused by the proctor', 'locked']);
    exam.server.command('end');
    await pass(20_000, 1000);
    exam.server.command('start');
    await pass(5 * MINUTE, MINUTE);
    expect([exam.shows(), exam.results]).toEqual([
      ['00:00', 'Time is up. Your answers are saved.', 'locked'],
      ['3600'],
    ]);
  });

  it.each([
    [5000, 'Time is up. Your answers are saved.', 'Changed'],
    [MINUTE, '1 of your answers came too late', '3600'],
  ])('locks at zero while offline, and %i ms later says "%s"', async (cut, notice, result) => {
    const exam = await startExam();
    await pass(100_000, 10_000);
    exam.isOnline = false;
    exam.type('Changed');
    await pass(10_000 + cut, 1000);
    expect(exam.shows()).toEqual(['00:00', expect.stringMatching(/cannot be reached/), 'locked']);
    exam.isOnline = true;
    await pass(20_000, 1000);
    expect([exam.shows()[1], exam.results]).toEqual([notice, [result]]);
  });

  it("is not moved by a change of the device's clock", async () => {
    const exam = await startExam();
    exam.stopServer();
    vi.setSystemTime(Date.now() + HOUR);
    exam.startServer();
    await pass(10_000, 1000);
    expect(exam.shows()).toEqual(['01:40', 'In progress', 'open']);
  });

  it('unlocks again after the server was down past zero, and closes once', async () => {
    const exam = await startExam();
    exam.stopServer();
    await pass(10 * MINUTE, MINUTE);
    expect(exam.shows()[2]).toBe('locked');
    exam.startServer();
    await pass(10_000, 1000);
    expect(exam.shows()).toEqual(['01:40', 'In progress', 'open']);
    await pass(2 * MINUTE, 10_000);
    exam.stopServer();
    exam.startServer();
    await pass(MINUTE, MINUTE);
    expect(exam.results).toEqual(['3600']);
  });
});
