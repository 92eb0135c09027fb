import { expect, it } from 'vitest';
import { describeTime, IllegalArgumentException } from '../../src/index.js';

it.each([
  [93_600_000, {}, '1 day, 2 hours'],
  [93_784_000, {}, '1 day, 2 hours, 3 minutes, 4 seconds'],
  [86_405_000, {}, '1 day, 5 seconds'],
  [0, {}, '0 seconds'],
  [1, {}, '1 second'],
  [-400, {}, '0 seconds'],
  [59_001, {}, '1 minute'],
  [59_999, { round: 'down' }, '59 seconds'],
  [-65_000, {}, '-1 minute, 5 seconds'],
  [5_400_000, { style: 'narrow' }, '1h 30m'],
  [5_400_000, { style: 'short' }, '1 hr, 30 min'],
  [93_784_000, { maxUnits: 2 }, '1 day, 3 hours'],
  [93_784_000, { maxUnits: 2, round: 'down' }, '1 day, 2 hours'],
  [86_405_000, { maxUnits: 2, round: 'down' }, '1 day'],
  [86_399_000, { maxUnits: 2 }, '1 day'],
  [60_000, { maxUnits: 1 }, '1 minute'],
  [61_000, { maxUnits: 1 }, '2 minutes'],
  [120_000, { locale: 'ru' }, '2 минуты'],
  [300_000, { locale: 'ru' }, '5 минут'],
  [21_000, { locale: ['ru', 'en'] }, '21 секунда'],
  [5_400_000, { locale: 'de' }, '1 Stunde, 30 Minuten'],
  [120_000, { locale: 'ar' }, 'دقيقتان'],
  [300_000, { locale: 'ar-EG' }, '٥ دقائق'],
  [5_400_000, { locale: 'ja' }, '1 時間 30 分'],
])('puts %d with %o as %s', (ms, options, words) => {
  expect(describeTime(ms, { locale: 'en', ...options })).toBe(words);
});

it("serves as the callback of map, in the runtime's language", () => {
  const { locale } = new Intl.NumberFormat().resolvedOptions();
  expect([1000, 2000].map(describeTime)[1]).toBe(describeTime(2000, { locale }));
});

it.each([
  [[Infinity], /ms: received Infinity/],
  [[5, 'en'], /options: received "en"/],
  [[5, { locale: 'en_GB' }], /locale: received "en_GB"\. Pass a language tag/],
  [[5, { locale: 5 }], /locale: received 5/],
  [[5, { style: 'tiny' }], /style: received "tiny"/],
  [[5, { maxUnits: 0 }], /maxUnits: received 0/],
  [[5, { maxUnits: 1.5 }], /maxUnits: received 1.5/],
  [[5, { round: 'near' }], /round: received "near"/],
])('refuses %o', (args, message) => {
  expect(() => describeTime(...args)).toThrow(IllegalArgumentException);
  expect(() => describeTime(...args)).toThrow(message);
});

it.each(['he', 'ar', 'en'])('keeps a sign in %s, whatever the number', (locale) => {
  for (const hours of [1, 2, 3, 2.5]) {
    const ahead = describeTime(hours * 3_600_000, { locale });
    const behind = describeTime(hours * -3_600_000, { locale });
    expect([ahead, behind].map((text) => text.split(/(?<!ו)-/).length)).toEqual([1, 2]);
  }
});
