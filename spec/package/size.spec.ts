import { expect, it } from 'vitest';
import { SIZE_BUDGETS, sizeOf } from '../../bench/size.js';

it.each(Object.entries(SIZE_BUDGETS))('keeps %s within %d bytes', async (name, budget) => {
  expect(await sizeOf(name)).toBeLessThanOrEqual(budget);
});
