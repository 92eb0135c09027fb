import { expect, it } from 'vitest';
import { bundleOf, SIZE_BUDGETS, sizeOf } from '../../bench/size.js';

it.each(SIZE_BUDGETS)('keeps %s%s within %d bytes', async (name, entry, budget) => {
  expect(await sizeOf(name, entry)).toBeLessThanOrEqual(budget);
});

it('leaves the deadline reader and the words out of formatTime', async () => {
  expect(await bundleOf('formatTime')).not.toMatch(/january|ListFormat/);
  expect(await bundleOf('CountdownTimer, describeTime')).toMatch(
    /january[^]*ListFormat|ListFormat[^]*january/,
  );
});

it.each([
  ['idleTimeout', /pointermove/],
  ['createServerScheduler', /fetchTime|setBack/],
  ['persist', /getItem/],
])('leaves %s out of CountdownTimer', async (name, mark) => {
  expect(await bundleOf('CountdownTimer')).not.toMatch(mark);
  expect(await bundleOf(name)).toMatch(mark);
});

it.each([
  ['useCountdown, CountdownText', 'usePersistedCountdown', '/react'],
  ['injectCountdown', 'injectPersistedCountdown', '/angular'],
])('leaves persist out of %s', async (plain, persisted, entry) => {
  const ofPersist = /localStorage|getItem|pagehide|finishOnce|claimed|series/;
  expect(await bundleOf(plain, entry)).not.toMatch(ofPersist);
  expect(await bundleOf(persisted, entry)).toMatch(ofPersist);
});
