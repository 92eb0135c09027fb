// Reads a date from text. Browsers' own parsers disagree with each other, guess at what is
// ambiguous and roll 30 February over into March, so none of them is used.

import { refuse } from '../check.js';

/** The limit also bounds the time that the patterns below can take. */
const LONGEST_TEXT = 100;

const MONTHS =
  'january february march april may june july august september october november december';
const WEEKDAY = /^(sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? /;
const DATES = [
  /^(?<year>\d{4}|[+-]\d{6})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)(?![\d-])/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(st|nd|rd|th)?,? (?<year>\d{4,6})(?!\d)/,
  /^(?<day>\d\d?)(st|nd|rd|th)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4,6})(?!\d)/,
];
const YEAR_LAST = /^\d\d?[-/.] ?\d\d?[-/.] ?\d/;
const TIME = /^(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])m\b)?/;
/** What `String(date)` puts in parentheses only repeats the offset before it. */
const ZONE = /^ ?(?:z|utc|gmt)?(?:([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?(?: \(.*\))?)?$/;

type Fail = (cause: string) => never;

/** Gives milliseconds since the epoch. Text that names no zone is local time. */
export function readDateText(name: string, text: string): number {
  const fail: Fail = (cause) =>
    refuse(name, text, `${cause}. Pass a date such as "2026-12-31T23:59:00Z"`);
  if (text.length > LONGEST_TEXT) fail(`It is over ${LONGEST_TEXT} characters long`);
  const tidy = text.trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  if (!tidy) fail('It is empty');

  const { day, rest } = readDay(tidy, fail);
  const { time, zone } = readTime(rest, fail);
  const instant = zone ? day.getTime() + time - readOffset(zone, fail) : localInstant(day, time);
  return Number.isNaN(new Date(instant).getTime()) ? fail('It is out of range') : instant;
}

/** The day is given as its midnight in UTC. */
function readDay(text: string, fail: Fail): { day: Date; rest: string } {
  const match = DATES.map((form) => form.exec(text)).find(Boolean);
  if (!match?.groups) {
    if (YEAR_LAST.test(text))
      fail('It is ambiguous, as either the day or the month could be first');
    fail('It has no year, month and day in a known form');
  }
  const { year, month = '', day } = match.groups;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.split(' ').findIndex((english) => english.startsWith(month));

  const date = new Date(0);
  date.setUTCFullYear(Number(year), monthIndex, Number(day));
  if (date.getUTCMonth() !== monthIndex) fail('That date does not exist');
  return { day: date, rest: text.slice(match[0].length) };
}

/** The time is given as milliseconds on a clock face, where 24:00 is the end of the day. */
function readTime(text: string, fail: Fail): { time: number; zone: string } {
  const [written = '', hour = 0, minute = 0, second = 0, fraction = '', half] =
    TIME.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const seconds = (hours * 60 + Number(minute)) * 60 + Number(second);
  const time = seconds * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  const isOffTheFace = Number(minute) > 59 || Number(second) > 59 || (half && Number(hour) > 12);
  if (isOffTheFace || time > 86_400_000) fail('That time of day does not exist');
  return { time, zone: text.slice(written.length) };
}

function readOffset(zone: string, fail: Fail): number {
  const [, sign, hours = 0, minutes = 0] =
    ZONE.exec(zone) ?? fail(`"${zone.trim()}" is not a time, an offset, or the zone UTC or GMT`);
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
}

/** Set in two steps from noon, since the `Date` constructor takes the year 26 for 1926. */
function localInstant(day: Date, time: number): number {
  const local = new Date(2000, 0, 1, 12);
  local.setFullYear(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate());
  return local.setHours(0, 0, 0, time);
}
