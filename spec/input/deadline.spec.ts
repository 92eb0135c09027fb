import { runInNewContext } from 'node:vm';
import dayjs from 'dayjs';
import fc from 'fast-check';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { CountdownTimer, IllegalArgumentException } from '../../src/index.js';
import { readable, refused } from '../support/deadlines.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { seeded } from '../support/seed.js';

const read = (until, scheduler = new HandScheduler()) =>
  new CountdownTimer({ scheduler }).set({ until }).snapshot().until;
const holds = (...args) => fc.assert(fc.property(...args), seeded(300));
afterEach(() => void vi.unstubAllEnvs());

describe.each([
  'UTC',
  'America/St_Johns',
  'Asia/Kathmandu',
  'Europe/Berlin',
  'Australia/Lord_Howe',
])('in %s', (zone) => {
  beforeEach(() => void vi.stubEnv('TZ', zone));

  it('reads each form of text, with no help from Date.parse', () => {
    const parse = vi.spyOn(Date, 'parse');
    expect(readable().map(([text]) => [text, read(text)])).toEqual(readable());
    expect(parse).not.toHaveBeenCalled();
  });

  it('reads any instant back as itself, however it is written', () => {
    const seconds = fc.integer({ min: 6e8, max: 4e9 });
    holds(seconds, fc.nat(999), fc.integer({ min: -720, max: 840 }), (second, ms, offset) => {
      const whole = second * 1000;
      const instant = whole + ms;
      const shifted = DateTime.fromMillis(instant, { locale: 'en' }).toUTC(offset);
      const exact = [
        instant,
        String(instant),
        new Date(instant),
        runInNewContext(`new Date(${instant})`),
        new Date(instant).toISOString(),
        dayjs(instant),
        moment(instant),
        DateTime.fromMillis(instant),
        DateTime.fromMillis(instant).toSQL(),
        DateTime.fromMillis(instant).toUTC(offset).toISO(),
        Temporal.Instant.fromEpochMilliseconds(instant),
        Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO('Asia/Tokyo'),
        { seconds: second, toDate: () => new Date(instant), toMillis: () => instant }, // Firestore's shape
        { _seconds: second, _nanoseconds: ms * 1e6 + 999 },
        { seconds: second, nanoseconds: ms * 1e6 },
        { seconds: String(second), nanos: ms * 1e6 },
        { seconds: BigInt(second), nanos: ms * 1e6 },
        `${instant}.75`,
        `/Date(${instant}${shifted.toFormat('ZZZ')})/`,
        String(Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone)),
        shifted.toFormat("yyyy-MM-dd HH:mm:ss.SSS ZZZ 'XST'"),
        shifted.toFormat("EEE, dd MMM yyyy HH:mm:ss.SSS'000000 XST' ZZ"),
      ];
      const toTheSecond = [
        String(new Date(whole)),
        new Date(whole).toUTCString(),
        DateTime.fromMillis(whole).toRFC2822(),
        shifted.toFormat("EEE MMM dd HH:mm:ss 'GMT'ZZ yyyy"),
        shifted.toUTC().toFormat("yyyyMMdd'T'HHmmss'Z'"),
      ];
      expect(exact.map((until) => read(until))).toEqual(exact.map(() => instant));
      expect(toTheSecond.map((until) => read(until))).toEqual(toTheSecond.map(() => whole));

      // Local text names two instants in the hour that repeats, so it reads back as the same text.
      for (const form of [
        'YYYY-MM-DD HH:mm:ss.SSS',
        'YYYY/M/D H:mm',
        'MMMM D, YYYY h:mm:ss A',
        'D MMM YYYY',
        'ddd MMM D HH:mm:ss YYYY',
      ]) {
        const text = dayjs(instant).format(form);
        expect(dayjs(read(text)).format(form)).toBe(text);
      }
    });
  });
});

it.each([
  ['Europe/Berlin', 'skipped', '2027-03-28 02:30', '2027-03-28T01:30:00.000Z'],
  ['Europe/Berlin', 'repeated', '2027-10-31 02:30', '2027-10-31T00:30:00.000Z'],
  ['America/New_York', 'skipped', '2027-03-14 02:30', '2027-03-14T07:30:00.000Z'],
  ['America/New_York', 'repeated', '2027-11-07 01:30', '2027-11-07T05:30:00.000Z'],
  ['America/Santiago', 'skipped', '2026-09-06', '2026-09-06T04:00:00.000Z'],
])('in %s, reads the %s local time %s as %s', (zone, _, text, instant) => {
  vi.stubEnv('TZ', zone);
  expect(new Date(read(text)).toISOString()).toBe(instant);
});

it('takes a year below 100 as written', () => {
  expect(new Date(read('0026-06-15')).getFullYear()).toBe(26);
});

it.each(refused)('refuses "%s": %s', (text, cause) => {
  expect(() => read(text)).toThrow(IllegalArgumentException);
  expect(() => read(text)).toThrow(new RegExp(`${cause}.*such as`));
});

it.each([
  ['an invalid Date', new Date(NaN)],
  ['an invalid Day.js', dayjs('never')],
  ['an invalid Moment', moment.invalid()],
  ['an invalid Luxon', DateTime.invalid('never')],
  ["Luxon's Duration", Duration.fromMillis(EPOCH)],
  ["Moment's duration", moment.duration(EPOCH)],
  ['a date and time with no zone', Temporal.PlainDateTime.from('2027-01-01T00:00')],
  ['a plain object', {}],
  ['minutes', { minutes: 5 }],
  ["protobuf's Duration", { seconds: 300, nanos: 0 }],
  ["Temporal's Duration", Temporal.Duration.from('PT30S')],
  ['seconds that are no number', { _seconds: 'soon' }],
  ['a boolean', true],
  ['NaN', NaN],
  ['nanoseconds', EPOCH * 1e6],
  ['seconds', EPOCH / 1000],
  ['a duration', 5000],
])('refuses %s', (_, until) => {
  expect(() => read(until)).toThrow(/^Invalid until: received .* such as /);
});

it('takes small numbers at their word while the clock is small too, as in a test', () => {
  const scheduler = new HandScheduler();
  scheduler.shiftClock(-EPOCH);
  expect(read(5000, scheduler)).toBe(5000);
  expect(new CountdownTimer({ scheduler }).set({ duration: 5 }).getTimerDuration()).toBe(5);
});

it('gives an instant or its own error for any text at all', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {}); // Some are read as microseconds.
  const piece = fc.constantFrom(
    ...'2026 12 31 - / : . , T Z + ( ) Dec Thu pm GMT 0 99 th [ ] Date m='.split(' '),
    ' ',
  );
  const nearMiss = fc
    .tuple(fc.constantFrom(...readable().map(([text]) => text)), fc.nat(30), fc.nat(3), piece)
    .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut));
  const text = fc.oneof(
    nearMiss,
    fc.string({ unit: piece, maxLength: 20 }),
    fc.string({ unit: 'binary' }),
  );
  holds(fc.array(text), (texts) =>
    texts.every((until) => {
      try {
        return Number.isInteger(read(until));
      } catch (error) {
        return error instanceof IllegalArgumentException;
      }
    }),
  );
});

it.each(['1', ' ', '(', 'a'])('puts no long run of "%s" through a pattern', (character) => {
  const exec = vi.spyOn(RegExp.prototype, 'exec');
  expect(() => read(character.repeat(1e6))).toThrow('over 100 characters');
  const longest = Math.max(0, ...exec.mock.calls.map(([text]) => text.length));
  expect(longest).toBeLessThan(1000);
});
