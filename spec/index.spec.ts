import { expect, it } from 'vitest';
import * as core from '../src/index.js';

it('exports what is public and nothing else', () => {
  expect(Object.keys(core).sort()).toEqual([
    'CountdownTimer',
    'CountdownTimerService',
    'IllegalArgumentException',
    'IllegalStateException',
    'StopBehavior',
  ]);
});
