// Turns a local date and time into an instant. The zone data is the runtime's own, through `Intl`.

import { refuse } from '../util/check.js';

/** Takes a local time, as the timestamp that it would have in UTC, and returns its real timestamp. */
export type Zone = (localTime: number) => number;

const DAY = 86_400_000;

/** Only the newer runtimes take an offset for a zone, so it is read here. */
const OFFSET_NAME = /^[+-]([01]\d|2[0-3])(:?[0-5]\d)?$/;
/** Three letters are an abbreviation, or a zone with no daylight saving, unless they are one of these. */
const AMBIGUOUS_NAME = /^(?!UTC|UCT|GMT|[CEMW]ET|PRC|RO[CK])[A-Z]{3}$/i;

/** A formatter is costly to make, and there are only so many zones. */
const formatters = new Map<string, Intl.DateTimeFormat>();

/**
 * The zone with this name, or with none the device's own.
 *
 * @throws IllegalArgumentException if the runtime knows no such zone.
 */
export function readTimeZone(name: unknown): Zone {
  if (name === undefined) return (localTime) => instantOf(localTime, localOffset);
  const isOffset = typeof name === 'string' && OFFSET_NAME.test(name);
  if (isOffset) return (localTime) => localTime - offsetInText(name);
  const formatter = typeof name === 'string' && formatterFor(name);
  if (!formatter) refuse('timeZone', name, 'Pass "UTC" or an IANA name such as "Europe/Paris"');
  return (localTime) => instantOf(localTime, (instant) => offsetIn(formatter, instant));
}

/** In an hour that is skipped or repeated, the clocks count as not yet changed. */
function instantOf(localTime: number, offsetAt: (instant: number) => number): number {
  const before = offsetAt(localTime - DAY);
  const after = offsetAt(localTime + DAY);
  const holds = (offset: number) => offsetAt(localTime - offset) === offset;
  return localTime - (holds(before) || !holds(after) ? before : after);
}

function localOffset(instant: number): number {
  return new Date(instant).getTimezoneOffset() * -60_000;
}

function formatterFor(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    const formatter =
      formatters.get(timeZone) ??
      new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    if (!formatters.has(timeZone) && AMBIGUOUS_NAME.test(timeZone)) {
      const readAs = formatter.resolvedOptions().timeZone;
      console.warn(
        `The timeZone "${timeZone}" was read as ${readAs}. Pass an IANA name such as "Europe/Paris".`,
      );
    }
    formatters.set(timeZone, formatter);
    return formatter;
  } catch {
    return undefined;
  }
}

/** The formatter's text ends as "GMT+05:30" does. */
function offsetIn(formatter: Intl.DateTimeFormat, instant: number): number {
  if (Number.isNaN(new Date(instant).getTime())) return NaN;
  return offsetInText(formatter.format(instant));
}

function offsetInText(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  const length = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return length * (sign === '-' ? -1000 : 1000);
}
