// The options of a `CountdownText`, and how they are read.

import { inputOf, type Input } from '../controllers/controller.js';
import { parsePattern } from '../format/pattern.js';
import { readInstant } from '../input/deadline.js';
import { checkOneValue, known, type ZoneOptions } from '../input/settings.js';
import { readTimeZone } from '../input/time-zone.js';
import { NO_SETTINGS, type Settings } from '../machine/settings.js';
import { checkBoolean, checkCallback } from '../util/check.js';
import type { ErrorHandler } from '../util/handlers.js';

/** No display is worth more than 50 wake-ups a second. */
const SHORTEST_INTERVAL = 20;
const DAY = 86_400_000;

/** A tag's options at one time, with the date in them not yet checked. */
export interface TagOptions extends ZoneOptions {
  readonly until?: unknown;
  readonly since?: unknown;
  readonly overtime?: boolean | undefined;
  readonly pattern?: string | undefined;
  readonly onFinish?: (() => void) | undefined;
  readonly onError?: ErrorHandler | undefined;
}

/** A tag's options, with their date read into settings. Those are `NO_SETTINGS` while it is unknown. */
export type TagInput = Input<TagOptions, Settings>;

/**
 * Checks all but the date. A fault here is in the program, so `onError` does not receive it.
 *
 * @throws IllegalArgumentException for a bad option.
 */
export function checkTagOptions({ overtime = false, pattern, onFinish }: TagOptions): void {
  checkBoolean('overtime', overtime);
  if (pattern !== undefined) parsePattern(pattern);
  checkCallback('onFinish', onFinish);
}

/**
 * Reads the date. `date` is the clock's reading, by which timestamps are recognised.
 *
 * @throws IllegalArgumentException for a bad date or time zone, unless there is an `onError`.
 */
export function readTagInput(options: TagOptions, date: number): TagInput {
  return inputOf(options, () => settingsFor(options, date), NO_SETTINGS);
}

function settingsFor(options: TagOptions, date: number): Settings {
  const until = known(options.until);
  const since = known(options.since);
  checkOneValue({ until, since });
  const zone = readTimeZone(options.timeZone);
  if (until === null && since === null) return NO_SETTINGS;
  return {
    ...NO_SETTINGS,
    tickInterval: intervalFor(options.pattern),
    until: until === null ? null : readInstant('until', until, date, zone),
    since: since === null ? null : readInstant('since', since, date, zone),
    overtime: until !== null && options.overtime === true,
  };
}

/** A tag ticks only where its text can change. */
function intervalFor(pattern: string | undefined): number {
  if (pattern === undefined) return 1000;
  const { pieces, smallestUnit } = parsePattern(pattern);
  const hasField = pieces.some((piece) => typeof piece !== 'string');
  return hasField ? Math.max(smallestUnit, SHORTEST_INTERVAL) : DAY;
}
