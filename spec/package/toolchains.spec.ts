// Each test is a user's project, with the packed package and that tool's default configuration.

import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { install, pack, run, scratchFolder } from '../support/shell.js';

vi.setConfig({ testTimeout: 600_000 });
const shelf = scratchFolder();
let tarball;
beforeAll(() => void (tarball = pack(shelf)));
afterAll(() => rmSync(shelf, { recursive: true }));

function project(packages, files = {}) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  install(folder, tarball, 'rxjs@7', ...packages.split(' '));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

function passedUnderJest(folder) {
  return JSON.parse(run(folder, 'npx', 'jest', '--json')).numPassedTests;
}

const COUNTS_DOWN = `
  test('counts down', () => {
    jest.useFakeTimers();
    const onFinish = jest.fn();
    const timer = new CountdownTimer({ scheduler: workerScheduler }).set({ duration: 3000 }).start();
    timer.finish$.subscribe(onFinish);
    jest.advanceTimersByTime(2999);
    expect(onFinish).not.toHaveBeenCalled();
    jest.advanceTimersByTime(1);
    expect(onFinish).toHaveBeenCalledTimes(1);
  });`;

it.each(['jest@29', 'jest@30'])('runs under %s with fake timers', (jest) => {
  const folder = project(jest, {
    'timer.test.js': `
      const { CountdownTimer } = require('rxjs-countdown-timer');
      const { workerScheduler } = require('rxjs-countdown-timer/worker');
      ${COUNTS_DOWN}`,
  });
  expect(passedUnderJest(folder)).toBe(1);
});

it('lets Bun exit once a timer on the worker has finished or is disposed', () => {
  const folder = project('bun@1', {
    'main.js': `
      import { CountdownTimer } from 'rxjs-countdown-timer';
      import { workerScheduler } from 'rxjs-countdown-timer/worker';
      const start = (duration) => new CountdownTimer({ scheduler: workerScheduler }).set({ duration }).start();
      const long = start(600_000);
      start(500).finish$.subscribe(() => console.log(String(long.dispose())));`,
  });
  const output = run(folder, 'timeout', '20', 'npx', 'bun', 'main.js');
  expect(output).toBe('CountdownTimer -1: idle, 600000 ms left');
});

it('runs under ts-jest', () => {
  const folder = project('jest@29 ts-jest@29 typescript@5.4 @types/jest@29', {
    'timer.test.ts': `
      import { CountdownTimer } from 'rxjs-countdown-timer';
      import { workerScheduler } from 'rxjs-countdown-timer/worker';
      ${COUNTS_DOWN}`,
  });
  run(folder, 'npx', 'tsc', '--init');
  run(folder, 'npx', 'ts-jest', 'config:init');
  expect(passedUnderJest(folder)).toBe(1);
});

it('runs under jest-preset-angular', () => {
  const angular = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map(
    (name) => `@angular/${name}@21`,
  );
  const folder = project(
    `${angular.join(' ')} jest@30 jest-environment-jsdom@30 jest-preset-angular@17 typescript@5.9 @types/jest@30`,
    {
      'jest.config.js': `module.exports = { preset: 'jest-preset-angular', setupFilesAfterEnv: ['./setup.ts'] };`,
      'setup.ts': `
      import { setupZonelessTestEnv } from 'jest-preset-angular/setup-env/zoneless';
      setupZonelessTestEnv();`,
      'tsconfig.spec.json': JSON.stringify({
        compilerOptions: {
          target: 'ES2022',
          module: 'preserve',
          isolatedModules: true,
          strict: true,
          experimentalDecorators: true,
          types: ['jest'],
        },
      }),
      'timer.spec.ts': `
      import { Component } from '@angular/core';
      import { CountdownText } from 'rxjs-countdown-timer/angular/directive';
      import { TestBed } from '@angular/core/testing';
      import { injectCountdown } from 'rxjs-countdown-timer/angular';
      test('counts down', () => {
        jest.useFakeTimers();
        const { text } = TestBed.runInInjectionContext(() => injectCountdown({ until: Date.now() + 3000 }));
        jest.advanceTimersByTime(1000);
        expect(text()).toBe('00:02');
      });

      @Component({ imports: [CountdownText], template: '<time [countdownUntil]="until"></time>' })
      class Lot {
        until = Date.now() + 3000;
      }
      test('has the directive', () => {
        const fixture = TestBed.createComponent(Lot);
        fixture.detectChanges();
        expect(fixture.nativeElement.textContent).toBe('00:03');
      });`,
    },
  );
  expect(passedUnderJest(folder)).toBe(2);
});

it('has types for TypeScript 5.4, and one CountdownTimer type for a project that mixes formats', () => {
  const entries = `
    import { CountdownTimer, CountdownTimerService } from 'rxjs-countdown-timer';
    import { registerCountdownTimer } from 'rxjs-countdown-timer/p5';
    import { useCountdown } from 'rxjs-countdown-timer/react';
    import { workerScheduler } from 'rxjs-countdown-timer/worker';
    export const used = [registerCountdownTimer, useCountdown];
    export const timer = new CountdownTimer({ scheduler: workerScheduler });
    export const service = new CountdownTimerService();
    // @ts-expect-error: it would be accepted if the types were missing
    timer.set({ duration: 'soon' });`;
  const folder = project('typescript@5.4', {
    'common.cts': entries,
    'old.ts': `${entries}\nexport { injectCountdown } from 'rxjs-countdown-timer/angular';`,
    'module.mts': `
      import { type CountdownTimer, type CountdownTimerService, persist } from 'rxjs-countdown-timer';
      import { service, timer } from './common.cjs';
      export const same: [CountdownTimer, CountdownTimerService] = [timer, service];
      persist(timer, 'key');`,
  });
  const tsc = (...args) =>
    run(folder, 'npx', 'tsc', '--noEmit', '--strict', '--target', 'es2020', ...args);
  expect(tsc('--module', 'node16', 'common.cts', 'module.mts')).toBe('');
  expect(
    tsc('--module', 'commonjs', '--moduleResolution', 'node10', '--skipLibCheck', 'old.ts'),
  ).toBe('');
});

it.each(['@angular/core@16 react@17 p5@1.4', '@angular/core@18', '@angular/core@20'])(
  'installs beside %s, and the core works',
  (packages) => {
    const folder = project(packages);
    const program = `console.log(String(new (require('rxjs-countdown-timer').CountdownTimer)().set({ duration: 5 })))`;
    expect(readdirSync(join(folder, 'node_modules/@angular'))).toContain('core');
    expect(run(folder, 'node', '--eval', program)).toBe('CountdownTimer -1: idle, 5 ms left');
  },
);
