import { expect, it } from 'vitest';
import * as angular from '../src/angular/index.js';
import * as p5 from '../src/p5/index.js';
import * as core from '../src/index.js';
import * as react from '../src/react/index.js';
import * as worker from '../src/worker.js';

it('exports what is public and nothing else', () => {
  expect(Object.keys(core).sort()).toEqual([
    'CountdownTimer',
    'CountdownTimerService',
    'IllegalArgumentException',
    'IllegalStateException',
    'StopBehavior',
    'countdown',
    'createBatchScheduler',
    'createManualScheduler',
    'createPhases',
    'createServerScheduler',
    'describeTime',
    'followCountdown',
    'formatTime',
    'idleTimeout',
    'monotonicScheduler',
    'persist',
    'splitTime',
    'toCountdown',
    'userActivity',
  ]);
  expect(Object.keys(worker)).toEqual(['workerScheduler']);
  expect(Object.keys(react).sort()).toEqual([
    'CountdownText',
    'useCountdown',
    'useIdleTimeout',
    'usePersistedCountdown',
  ]);
  expect(Object.keys(angular).sort()).toEqual([
    'injectCountdown',
    'injectIdleTimeout',
    'injectPersistedCountdown',
    'injectScheduler',
    'provideCountdown',
    'provideCountdownTimerService',
  ]);
  expect(Object.keys(p5)).toEqual(['registerCountdownTimer']);
});
