import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { formatTime, IllegalArgumentException } from '../../src/index.js';
import { seeded } from '../support/seed.js';

it.each([
  [0, '00:00'],
  [1, '00:01'],
  [65_000, '01:05'],
  [119_600, '02:00'],
  [3_599_000, '59:59'],
  [3_599_001, '1:00:00'],
  [-5000, '-00:05'],
  [-5900, '-00:05'],
  [-1, '00:00'],
  [-3_600_000, '-1:00:00'],
])('shows %d as %s', (ms, text) => expect(formatTime(ms)).toBe(text));

it.each(['UTC', 'Asia/Kathmandu', 'America/St_Johns'])('shows two days alike in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(formatTime(172_800_000)).toBe('48:00:00');
});

it.each([
  [93_784_005, 'D[d] H[h] m[m] s.SSS', '1d 2h 3m 4.005'],
  [93_784_000, 'DD:HH:mm:ss', '01:02:03:04'],
  [7_200_000, 'mm:ss', '120:00'],
  [3_725_000, 'H[h] s[s]', '1h 125s'],
  [59_901, 'm:ss.S', '1:00.0'],
  [1234, 's.SS', '1.24'],
  [1234, 's.S / s.SSS', '1.2 / 1.234'],
  [1500, 'SSS', '1500'],
  [60_001, 'm [min]', '2 min'],
  [-65_000, '[over by] m:ss', 'over by -1:05'],
  [5000, '[]s[ [s]', '5 [s'],
  [5000, '[soon]', 'soon'],
  [93_784_000, 'dd:hh:mm:ss', '01:02:03:04'],
  [93_784_000, 'd[d] h[h]', '1d 3h'],
  [65_000, 'mm分ss秒', '01分05秒'],
  [65_000, 'm мин ⏳', '2 мин ⏳'],
  [65_000, "m'ss''", "1'05''"],
  [65_000, `m'ss"`, `1'05"`],
  [3_665_000, "H'mm'ss", "1'01'05"],
  [65_430, 'mm:ss:SS', '01:05:43'],
  [65_430, 'mm:SSS', '01:5430'],
  [65_000, "[MM:SS 'days' Hh] s", "MM:SS 'days' Hh 65"],
])('shows %d with the pattern %s as %s', (ms, pattern, text) => {
  expect([formatTime(ms, { pattern }), formatTime(ms, pattern)]).toEqual([text, text]);
});

it.each([
  ['HH:MM', 'HH:mm'],
  ['MM:ss', 'mm:ss'],
  ['HH:MM:SS', 'HH:mm:ss'],
  ['HH:mm:SS', 'HH:mm:ss'],
  ['Dd Hh', 'D[d] H[h]'],
  ["mm'm' ss's'", 'mm[m] ss[s]'],
  ["mm'm'ss's'", 'mm[m]ss[s]'],
  ['mm"m"', 'mm[m]'],
  ["d 'days'", 'd [days]'],
  ["H'h' m'min'", 'H[h] m[min]'],
  ["SSS'ms'", 'SSS[ms]'],
  ["mm'分'", 'mm[分]'],
])('refuses the slip %s, and suggests %s', (pattern, likely) => {
  expect(() => formatTime(65_000, pattern)).toThrow(IllegalArgumentException);
  expect(() => formatTime(65_000, pattern)).toThrow(`"${likely}"`);
});

it('serves as the callback of map', () => {
  expect([2000, 1000].map(formatTime)).toEqual(['00:02', '00:01']);
});

it('keeps hundreds of patterns apart', () => {
  const numbers = Array.from({ length: 600 }, (_, index) => index % 300);
  expect(numbers.map((n) => formatTime(5000, `${n} s`))).toEqual(numbers.map((n) => `${n} 5`));
});

it('rounds down for a stopwatch', () => {
  expect(formatTime(3_599_999, { round: 'down' })).toBe('59:59');
  expect(formatTime(1999, { round: 'down', pattern: 's.S' })).toBe('1.9');
});

it.each([
  [[NaN], /ms: received NaN/],
  [[Infinity], /ms: received Infinity/],
  [['5'], /ms: received "5"/],
  [[5, null], /options: received null\. Pass a pattern or an object/],
  [[5, { round: 'nearest' }], /round: received "nearest"/],
  [[5, { pattern: 5 }], /pattern: received 5/],
  [[5, { pattern: 'yy:mm' }], /received "yy".*\[brackets\]/],
  [[5, { pattern: 'mmm' }], /received "mmm"/],
  [[5, ':'.repeat(1001)], /pattern: received ":{40}"\. Pass a string of up to 1000 characters/],
  [[5, { pattern: 'ss [s' }], /received "\["/],
])('refuses %o', (args, message) => {
  expect(() => formatTime(...args)).toThrow(IllegalArgumentException);
  expect(() => formatTime(...args)).toThrow(message);
});

it('reads back to within one smallest unit, on the side it rounds to', () => {
  const units = { D: 86_400_000, HH: 3_600_000, m: 60_000, ss: 1000 };
  const fractions = { S: 100, SS: 10, SSS: 1 };
  const tokens = fc
    .tuple(fc.subarray(Object.keys(units)), fc.subarray(Object.keys(fractions), { maxLength: 1 }))
    .map((lists) => lists.flat())
    .filter((list) => list.length > 0);
  const ms = fc.integer().chain((n) => fc.constantFrom(n, n / 64, n * 1000));

  const property = fc.property(ms, tokens, fc.constantFrom('up', 'down'), (ms, tokens, round) => {
    const text = formatTime(ms, { pattern: tokens.join(':'), round });
    const sizes = tokens.map((token) => units[token] ?? fractions[token]);
    const size = text.split(':').reduce((sum, part, i) => sum + Math.abs(part) * sizes[i], 0);
    const error = ((text[0] === '-' ? -size : size) - ms) * (round === 'up' ? 1 : -1);
    return error >= 0 && error < sizes.at(-1);
  });
  fc.assert(property, seeded(2000));
});
