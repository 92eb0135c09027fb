// The options that the countdown hooks have in common, and how they are read.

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
import type { RunId } from '../machine/state.js';
import type { ErrorHandler } from '../report.js';
import { inputOf, type Input } from './controller.js';
import type { Data } from './data.js';

/** The options of every countdown hook, apart from the app's data. */
export interface AdapterOptions extends TickOptions, ZoneOptions, SchedulerOptions {
  /** True by default with `until` or `since`, and false with `duration`. */
  readonly autoStart?: boolean | undefined;
  /** Shapes `text`, as for `formatTime`. */
  readonly pattern?: string | undefined;
  /** Called at each finish, and never on a server. */
  readonly onFinish?: (() => void) | undefined;
  /** Called once for each bad value, which then counts as unknown. Without it, a bad value throws. */
  readonly onError?: ErrorHandler | undefined;
}

/** The options as they are at one time, with the app's data in them not yet checked. */
export interface GivenOptions extends AdapterOptions, GivenValue {
  readonly runId?: unknown;
  /** Only the persisted hooks have one. */
  readonly storageKey?: unknown;
}

/** What a countdown controller is given. */
export interface CountdownInput<Options extends GivenOptions = GivenOptions> extends Input<
  Options,
  Data
> {
  /** Whether a new value starts. If this is left out, `autoStart` and the status decide. */
  readonly starts?: boolean | undefined;
  /** Whether any earlier value was only a placeholder, so that the data counts as having loaded now. */
  readonly replacesPlaceholder?: boolean;
}

/** How a `duration` is read. Angular was released with other defaults, and programs rely on them. */
export interface DurationDefaults {
  readonly align: Settings['align'];
  /** Whether a duration that looks like a timestamp is refused. If not, it runs with a warning. */
  readonly refusesTimestamp: boolean;
}

const USUAL_DEFAULTS: DurationDefaults = { align: 'end', refusesTimestamp: true };

/**
 * Checks all but the app's data. A fault here is in the program, so `onError` does not receive it.
 *
 * @throws IllegalArgumentException for a bad option.
 */
export function checkAdapterOptions(options: GivenOptions): void {
  checkOptions(options);
  // A value that is still loading has its property all the same, whereas a misspelt option does not.
  const hasValue = 'duration' in options || hasDate(options);
  check(hasValue, 'duration', undefined, 'milliseconds, or else a deadline as until');
  checkOneValue(valueIn(options));
  readTicking(options, 'end');
  if (options.autoStart !== undefined) checkBoolean('autoStart', options.autoStart);
  if (options.pattern !== undefined) parsePattern(options.pattern);
  checkCallback('onFinish', options.onFinish);
  checkCallback('onError', options.onError);
}

/**
 * Checks the app's data. `date` is the clock's reading. With 0, the checks that need it are left out.
 *
 * @throws IllegalArgumentException for a bad value, `runId` or key, unless there is an `onError`.
 */
export function readInput<Options extends GivenOptions>(
  options: Options,
  date: number,
  defaults = USUAL_DEFAULTS,
): CountdownInput<Options> {
  const { autoStart = hasDate(options) && known(options.duration) === null } = options;
  const readData = (): Data => {
    const runId = 'runId' in options ? readRunId(options.runId) : undefined;
    if (isGiven(known(options.storageKey))) checkKey(options.storageKey);
    const settings = settingsFor(options, date, defaults);
    return { settings: runId === null ? NO_SETTINGS : settings, runId, autoStart };
  };
  return inputOf(options, readData, { settings: NO_SETTINGS, runId: null, autoStart });
}

function readRunId(runId: unknown): RunId | null {
  if (known(runId) === null) return null;
  checkRunId('runId', runId);
  return runId;
}

function settingsFor(options: GivenOptions, date: number, defaults: DurationDefaults): Settings {
  const value = valueIn(options);
  if (isGiven(value.until ?? value.since)) return readSettings({ ...options, ...value }, date);
  readTimeZone(options.timeZone);
  if (!isGiven(value.duration)) return NO_SETTINGS;
  if (defaults.refusesTimestamp) checkNotTimestamp(value.duration, date);
  return forDuration(value.duration, readTicking(options, defaults.align));
}

function hasDate(options: GivenValue): boolean {
  return 'until' in options || 'since' in options;
}

function valueIn({ duration, until, since }: GivenValue): GivenValue {
  return { duration: known(duration), until: known(until), since: known(since) };
}
