// What needs a real p5 is in spec/browser.

import { expect, it } from 'vitest';
import { registerCountdownTimer } from '../../src/p5/index.js';

it.each([undefined, {}, () => {}, Date])('refuses %o in place of p5', (value) => {
  expect(() => registerCountdownTimer(value)).toThrow(/p5: received .* Pass the p5 constructor/);
});
