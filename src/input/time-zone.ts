// Turns a time on a clock face into an instant. The zone data is the runtime's own, through `Intl`.

import { refuse } from '../check.js';

/** Takes the clock face as the instant that it would be in UTC. */
export type Zone = (face: number) => number;

const DAY = 86_400_000;
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** A formatter is costly to make, and there are only so many zones. */
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Set in two steps from noon, since the `Date` constructor takes the year 26 for 1926. */
export const LOCAL_ZONE: Zone = (face) => {
  const day = new Date(face);
  const local = new Date(2000, 0, 1, 12);
  local.setFullYear(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate());
  return local.setHours(0, 0, 0, face - day.setUTCHours(0, 0, 0, 0));
};

export function readTimeZone(name: unknown): Zone {
  if (name === undefined) return LOCAL_ZONE;
  const zone = typeof name === 'string' ? zoneNamed(name) : undefined;
  return zone ?? refuse('timeZone', name, 'Pass "UTC" or an IANA name such as "Europe/Paris"');
}

/** In an hour that is skipped or repeated, the clocks count as not yet changed. */
export function zoneNamed(name: string): Zone | undefined {
  const formatter = formatterFor(name.toLowerCase());
  if (!formatter) return undefined;
  return (face) => {
    const before = offsetAt(face - DAY, formatter);
    const after = offsetAt(face + DAY, formatter);
    const holds = (offset: number) => offsetAt(face - offset, formatter) === offset;
    return face - (before === after || holds(before) || !holds(after) ? before : after);
  };
}

function formatterFor(timeZone: string): Intl.DateTimeFormat | undefined {
  const time = { hour: 'numeric', minute: 'numeric', second: 'numeric', hourCycle: 'h23' } as const;
  try {
    const formatter =
      formatters.get(timeZone) ??
      new Intl.DateTimeFormat('en-US', { timeZone, weekday: 'short', ...time });
    formatters.set(timeZone, formatter);
    return formatter;
  } catch {
    return undefined;
  }
}

/** It compares times of the week, which spares it the years, eras and months of any calendar. */
function offsetAt(instant: number, formatter: Intl.DateTimeFormat): number {
  const utc = new Date(instant);
  if (Number.isNaN(utc.getTime())) return NaN;
  const [weekday = '', hour, minute, second] = formatter.format(utc).match(/\w+/g) ?? [];
  const days = ((WEEKDAYS.indexOf(weekday) - utc.getUTCDay() + 8) % 7) - 1;
  return utc.setUTCHours(days * 24 + Number(hour), Number(minute), Number(second)) - instant;
}
