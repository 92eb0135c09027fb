// The options that the React and Angular entries have in common, and how they are read.

import { check, checkBoolean, checkCallback, checkOptions } from '../check.js';
import type { SchedulerOptions } from '../engine/clock.js';
import { parsePattern } from '../format/pattern.js';
import { checkKey, checkRunId } from '../input/names.js';
import {
  checkOneValue,
  forDuration,
  isGiven,
  known,
  readSettings,
  readTicking,
  type GivenValue,
  type TickOptions,
  type ZoneOptions,
} from '../input/settings.js';
import { readTimeZone } from '../input/time-zone.js';
import { checkNotTimestamp } from '../input/units.js';
import { NO_SETTINGS, type Settings } from '../machine/settings.js';
import type { ErrorHandler } from '../report.js';
import type { Data } from './data.js';
import type { Dialect } from './dialects.js';

export interface AdapterOptions extends TickOptions, ZoneOptions, SchedulerOptions {
  /** True by default with `until` or `since`, and false with `duration`. */
  readonly autoStart?: boolean | undefined;
  /** Shapes `text`, as for `formatTime`. */
  readonly pattern?: string | undefined;
  /** Called at each finish, and never on a server. */
  readonly onFinish?: (() => void) | undefined;
  /** Told once of each bad value, which then counts as unknown. Without it, a bad value throws. */
  readonly onError?: ErrorHandler | undefined;
}

/** The options as they are at one moment, with the app's data in them not yet checked. */
export interface GivenOptions extends AdapterOptions, GivenValue {
  readonly runId?: unknown;
  /** Only the persisted pair has one. */
  readonly storageKey?: unknown;
}

/** What a controller is told. */
export interface Input<Options extends GivenOptions = GivenOptions> {
  readonly options: Options;
  readonly data: Data;
  /** Why the data counts as unknown, if it is bad. */
  readonly error?: Error;
}

/** Checks all but the app's data. A fault here is the program's, so it always throws. */
export function checkAdapterOptions(options: GivenOptions): void {
  checkOptions(options);
  // A value that is not known yet still has its key, which a misspelt option has not.
  const hasValue = 'duration' in options || hasDate(options);
  check(hasValue, 'duration', undefined, 'milliseconds, or else a deadline as until');
  checkOneValue(valueIn(options));
  readTicking(options, 'end');
  if (options.autoStart !== undefined) checkBoolean('autoStart', options.autoStart);
  if (options.pattern !== undefined) parsePattern(options.pattern);
  checkCallback('onFinish', options.onFinish);
  checkCallback('onError', options.onError);
}

/** `date` is the clock's reading. With 0, the checks that need the clock are left out. */
export function readInput<Options extends GivenOptions>(
  options: Options,
  dialect: Dialect,
  date: number,
): Input<Options> {
  const { autoStart = hasDate(options) && known(options.duration) === null } = options;
  try {
    const runId = 'runId' in options ? (options.runId ?? null) : undefined;
    if (isGiven(runId)) checkRunId('runId', runId);
    if (isGiven(known(options.storageKey))) checkKey(options.storageKey);
    const settings = settingsFor(options, dialect, date);
    const data = { settings: runId === null ? NO_SETTINGS : settings, runId, autoStart } as Data;
    return { options, data };
  } catch (error) {
    if (!options.onError) throw error;
    return {
      options,
      data: { settings: NO_SETTINGS, runId: null, autoStart },
      error: error as Error,
    };
  }
}

function settingsFor(options: GivenOptions, dialect: Dialect, date: number): Settings {
  const value = valueIn(options);
  if (isGiven(value.until ?? value.since)) return readSettings({ ...options, ...value }, date);
  readTimeZone(options.timeZone);
  if (!isGiven(value.duration)) return NO_SETTINGS;
  if (dialect.refusesTimestamp) checkNotTimestamp(value.duration, date);
  return forDuration(value.duration, readTicking(options, dialect.durationAlign));
}

function hasDate(options: GivenValue): boolean {
  return 'until' in options || 'since' in options;
}

function valueIn({ duration, until, since }: GivenValue): GivenValue {
  return { duration: known(duration), until: known(until), since: known(since) };
}
