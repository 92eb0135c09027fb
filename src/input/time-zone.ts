// Turns a time on a clock face into an instant. The zone data is the runtime's own, through `Intl`.

import { refuse } from '../check.js';

/** Takes the clock face as the instant that it would be in UTC. */
export type Zone = (face: number) => number;

const DAY = 86_400_000;

/** A formatter is costly to make, and there are only so many zones. */
const formatters = new Map<string, Intl.DateTimeFormat>();

export function readTimeZone(name: unknown): Zone {
  if (name === undefined) return (face) => instantOf(face, localOffset);
  const formatter = typeof name === 'string' && formatterFor(name);
  if (!formatter) refuse('timeZone', name, 'Pass "UTC" or an IANA name such as "Europe/Paris"');
  return (face) => instantOf(face, (instant) => offsetIn(formatter, instant));
}

/** In an hour that is skipped or repeated, the clocks count as not yet changed. */
function instantOf(face: number, offsetAt: (instant: number) => number): number {
  const before = offsetAt(face - DAY);
  const after = offsetAt(face + DAY);
  const holds = (offset: number) => offsetAt(face - offset) === offset;
  return face - (holds(before) || !holds(after) ? before : after);
}

function localOffset(instant: number): number {
  return new Date(instant).getTimezoneOffset() * -60_000;
}

function formatterFor(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    const formatter =
      formatters.get(timeZone) ??
      new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    formatters.set(timeZone, formatter);
    return formatter;
  } catch {
    return undefined;
  }
}

/** The formatter's text ends as "GMT+05:30" does. */
function offsetIn(formatter: Intl.DateTimeFormat, instant: number): number {
  if (Number.isNaN(new Date(instant).getTime())) return NaN;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatter.format(instant)) ?? [];
  const length = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return length * (sign === '-' ? -1000 : 1000);
}
