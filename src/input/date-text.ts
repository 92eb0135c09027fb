// Reads a date from text. Browsers' own parsers disagree with each other, guess at what is
// ambiguous and roll 30 February over into March, so none of them is used.
//
// Text is a day, then perhaps a time, then perhaps a zone. To read another form, add a line to one of
// the tables. They see the text in lower case, with single spaces and no weekday.

import { refuse } from '../util/check.js';
import type { Zone } from './time-zone.js';

/** The limit also bounds the time that the patterns below can take. */
const LONGEST_TEXT = 100;

/** Forms that are first rewritten as one that the other patterns read. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)/, '$1-$2-$3t$4:$5:$6'], // iCalendar
  [/^([a-z]+ \d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/, '$1 $3 $2'], // Java's Date, C and Python
  [/( [+-]\d{4}) (?:[a-z]+|[+-]\d+)(?: m=\S+)?$/, '$1'], // Go: the name after an offset adds nothing
  [/(\d) [a-z]{3,5}( [+-]\d\d:\d\d)$/, '$1$2'], // Rails: nor does the name before one
  [/(z|[+-]\d\d:\d\d)(?:\[[^\]]+\])+$/, '$1'], // Java and Temporal: nor does one in brackets
];
const DATES = [
  /^(?<year>\d{4}|[+-]\d{6})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?![\d-])/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(st|nd|rd|th)?,? (?<year>\d{4,6})(?!\d)/,
  /^(?<day>\d\d?)(st|nd|rd|th)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4,6})(?!\d)/,
];
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'It is empty'],
  [
    /^(0?\d|1[012])[-/.] ?(0?\d|1[012])[-/.] ?\d/,
    'It is ambiguous, as the day or the month can be first',
  ],
  [/^\d\d?[-/.] ?\d\d?[-/.] ?\d/, 'Dates in that form are ambiguous'],
  [/^(\d+(:\d\d)+$|pt?\d)/, 'A length of time goes in duration, as milliseconds'],
];

const MONTHS =
  'january february march april may june july august september october november december';
const WEEKDAY = /^(sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? /;
const TIME = /^(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])m\b)?/;
/** What `String(date)` puts in parentheses only repeats the offset before it. */
const OFFSET = /^ ?(?:z|utc|gmt)?(?:([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?(?: \(.*\))?)?$/;
/** .NET's JSON. The number is in UTC, whatever offset follows it. */
const TIMESTAMP = /^\/date\((-?\d+)(?:[+-]\d{4})?\)\/$/;

type Fail = (cause: string) => never;

/**
 * Returns milliseconds since the epoch. Text that names no zone is read in `zone`.
 *
 * @throws IllegalArgumentException for an ambiguous or impossible date, or one with no zone and no `zone`.
 */
export function readDateText(name: string, text: string, zone: Zone | undefined): number {
  const fail: Fail = (cause) =>
    refuse(name, text, `${cause}. Pass a date such as "2026-12-31T23:59:00Z"`);
  if (text.length > LONGEST_TEXT) fail(`It is over ${LONGEST_TEXT} characters long`);
  const tidy = text.trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const instant = Number(TIMESTAMP.exec(tidy)?.[1] ?? readFields(tidy, zone, fail));
  return Number.isNaN(new Date(instant).getTime()) ? fail('It is out of range') : instant;
}

function readFields(text: string, fallback: Zone | undefined, fail: Fail): number {
  const plain = REWRITES.reduce((before, [form, after]) => before.replace(form, after), text);
  const { day, rest } = readDay(plain, fail);
  const { time, zone } = readTime(rest, fail);
  const toInstant = zone ? readZone(zone, fail) : (fallback ?? fail('It names no zone or offset'));
  return toInstant(day + time);
}

/** Returns the day as its midnight in UTC. */
function readDay(text: string, fail: Fail): { day: number; rest: string } {
  const match = DATES.map((form) => form.exec(text)).find(Boolean);
  if (!match?.groups) {
    const cause = REFUSALS.find(([form]) => form.test(text))?.[1];
    fail(cause ?? 'It has no year, month and day in a known form');
  }
  const { year, month = '', day } = match.groups;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.split(' ').findIndex((english) => english.startsWith(month));

  const date = new Date(0);
  date.setUTCFullYear(Number(year), monthIndex, Number(day));
  if (date.getUTCMonth() !== monthIndex) fail('That date does not exist');
  return { day: date.getTime(), rest: text.slice(match[0].length) };
}

/** Returns the time as milliseconds since midnight, where 24:00 is the end of the day. */
function readTime(text: string, fail: Fail): { time: number; zone: string } {
  const [written = '', hour = 0, minute = 0, second = 0, fraction = '', half] =
    TIME.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const seconds = (hours * 60 + Number(minute)) * 60 + Number(second);
  const time = seconds * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  const isOutOfRange = Number(minute) > 59 || Number(second) > 59 || (half && Number(hour) > 12);
  if (isOutOfRange || time > 86_400_000) fail('That time of day does not exist');
  return { time, zone: text.slice(written.length) };
}

function readZone(text: string, fail: Fail): Zone {
  const [, sign, hours = 0, minutes = 0] =
    OFFSET.exec(text) ?? fail(`"${text.trim()}" is not a time, an offset, or the zone UTC or GMT`);
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  return (localTime) => localTime - offset;
}
