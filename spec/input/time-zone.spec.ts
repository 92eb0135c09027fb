import fc from 'fast-check';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { expect, it, vi } from 'vitest';
import { countdown } from '../../src/index.js';
import { collect, setByHand } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { seeded } from '../support/seed.js';

const instantOf = (until, timeZone) => setByHand({ until, timeZone }).timer.snapshot().until;

it.each([
  ['2027-03-01T09:30:00', 'UTC', '2027-03-01T09:30Z'],
  ['Mon Mar  1 09:30:00 2027', 'UTC', '2027-03-01T09:30Z'],
  ['2027-03-01', 'Asia/Kathmandu', '2027-02-28T18:15Z'],
  ['2027-03-01T09:30Z', 'Asia/Tokyo', '2027-03-01T09:30Z'],
  ['2027-03-14 02:30', 'America/New_York', '2027-03-14T07:30Z'], // Skipped.
  ['2027-11-07 01:30', 'America/New_York', '2027-11-07T05:30Z'], // Repeated.
  ['2027-10-03 02:15', 'Australia/Lord_Howe', '2027-10-02T15:45Z'], // A half hour is skipped.
  ['2011-12-30 12:00', 'Pacific/Apia', '2011-12-30T22:00Z'], // A day is.
])('reads %s in %s as %s', (text, zone, expected) => {
  expect(instantOf(text, zone)).toBe(Date.parse(expected));
});

it('agrees with Temporal and Luxon, above all where clocks change', () => {
  const zones = fc.oneof(
    fc.constantFrom(...Intl.supportedValuesOf('timeZone')),
    fc.constantFrom('Australia/Lord_Howe', 'America/St_Johns', 'Pacific/Chatham', 'Europe/London'),
  );
  const instants = fc.integer({ min: Date.UTC(1990, 0), max: Date.UTC(2037, 0) });
  const seen = { skipped: 0, repeated: 0 };
  const property = (zone, instant, minutes, isAtChange) => {
    const start = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
    const near = (isAtChange && start.getTimeZoneTransition('next')) || start;
    const display = near.toPlainDateTime().add({ minutes });
    const ours = instantOf(display.toString(), zone);
    expect(ours).toBe(display.toZonedDateTime(zone).epochMilliseconds);

    // In a repeated hour, Luxon's choice depends on today's offset, so it is asked for both.
    const luxon = DateTime.fromISO(display.toString(), { zone }).getPossibleOffsets();
    expect(ours).toBe(Math.min(...luxon.map((time) => time.toMillis())));
    seen.repeated += luxon.length - 1;
    seen.skipped += Number(!display.toZonedDateTime(zone).toPlainDateTime().equals(display));
  };
  const minutes = fc.integer({ min: -90, max: 90 });
  fc.assert(fc.property(zones, instants, minutes, fc.boolean(), property), seeded(600, 18));
  expect(Math.min(seen.skipped, seen.repeated)).toBeGreaterThan(10);
});

it('makes one formatter for a thousand rows', () => {
  const Real = Intl.DateTimeFormat;
  const made = vi.spyOn(Intl, 'DateTimeFormat').mockImplementation(function (...args) {
    return new Real(...args);
  });
  for (let row = 0; row < 1000; row++) instantOf(`${2027 + row}-03-01 09:30`, 'Etc/GMT+3');
  expect(made).toHaveBeenCalledOnce();
});

it('is an option of countdown', () => {
  const options = { timeZone: 'America/St_Johns', scheduler: new HandScheduler() };
  expect(collect(countdown('2026-01-01 00:00', options))).toEqual([3.5 * 3_600_000]);
});

it.each(['Mars/Olympus', '', null, 2])('refuses the zone %o, whatever the value', (timeZone) => {
  const message = /^Invalid timeZone: received .* Pass "UTC" or an IANA name/;
  expect(() => instantOf(EPOCH, timeZone)).toThrow(message);
  expect(() => countdown(5000, { timeZone })).toThrow(message);
});

const untilIn = (timeZone) =>
  setByHand({ until: '2027-07-01 12:00', timeZone }).timer.snapshot().until;

it.each([
  ['+05:30', '06:30'],
  ['-0800', '20:00'],
  ['+01', '11:00'],
])('reads the offset %s as a zone, with no help from Intl', (timeZone, time) => {
  const formats = vi.spyOn(Intl, 'DateTimeFormat');
  expect([untilIn(timeZone), formats.mock.calls]).toEqual([Date.parse(`2027-07-01T${time}Z`), []]);
});

it.each([
  ['BST', /"BST" was read as Asia\/Dhaka\. Pass an IANA name/],
  ['EST', /"EST" was read as /],
  ['CET', null],
  ['utc', null],
  ['Cuba', null],
])('warns once of what %s was read as, if it is an abbreviation', (timeZone, message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(untilIn(timeZone)).toBe(untilIn(timeZone));
  expect(warn.mock.calls).toEqual(message ? [[expect.stringMatching(message)]] : []);
});
