// The options that the countdown hooks have in common, and how they are read.

import type { SchedulerOptions } from '../engine/clock.js';
import { parsePattern } from '../format/pattern.js';
import type { Deadline } from '../input/deadline.js';
import { checkKey, checkRunId } from '../input/names.js';
import { readReport } from '../input/report.js';
import {
  checkOneValue,
  forDuration,
  isGiven,
  known,
  readSettings,
  readTicking,
  type GivenValue,
  type OneValue,
  type TickOptions,
  type ZoneOptions,
} from '../input/settings.js';
import { readTimeZone } from '../input/time-zone.js';
import { checkNotTimestamp } from '../input/units.js';
import type { Report } from '../machine/command.js';
import { NO_SETTINGS, type Settings } from '../machine/settings.js';
import type { RunId } from '../machine/state.js';
import { check, checkBoolean, checkCallback, checkOptions } from '../util/check.js';
import type { ErrorHandler } from '../util/handlers.js';
import { inputOf, type Input } from './controller.js';
import { NO_DATA, type Data } from './data.js';

/** The options of every countdown hook, apart from the app's data. */
export interface HookOptions extends TickOptions, ZoneOptions, SchedulerOptions {
  /** True by default, except with a `duration` alone. `paused` overrules it. */
  readonly autoStart?: boolean | undefined;
  /** Shapes `text`, as for `formatTime`. */
  readonly pattern?: string | undefined;
  /** Called at each finish, and never on a server. */
  readonly onFinish?: (() => void) | undefined;
  /** Called once for each bad value, which then counts as unknown. Without it, a bad value throws. */
  readonly onError?: ErrorHandler | undefined;
}

type Loading<T> = T | null | undefined;

/** The app's data: which run it is, when it ends, and whether it is paused. */
export type CountdownData = {
  /** Names the run. A new one begins a fresh run. While it is missing, the timer is unknown. */
  readonly runId?: Loading<RunId>;
  /** While it is `true`, the timer is paused. When it becomes `false`, the timer runs. */
  readonly paused?: Loading<boolean>;
} & (
  | OneValue<Loading<number | ''>, Loading<Deadline>>
  | {
      /** What a server says is left. Each new one corrects the run, as `timer.sync` does. */
      readonly timeLeft: Loading<number | ''>;
      /** When the server said so, on any one clock. With it, an old report is recognised. */
      readonly asOf?: Loading<number>;
      /** When this device received the report, by `Date.now()`. With it, cached data is aged. */
      readonly receivedAt?: Loading<number>;
      /** The whole length, for `progress`. */
      readonly duration?: Loading<number | ''>;
      readonly until?: undefined;
      readonly since?: undefined;
    }
);

/** The names of the options that are the app's data. */
export const DATA_OPTIONS = [
  'duration',
  'until',
  'since',
  'timeLeft',
  'asOf',
  'receivedAt',
  'paused',
  'runId',
] as const;

/** The options as they are at one time, with the app's data in them not yet checked. */
export interface GivenOptions extends HookOptions, GivenValue {
  readonly runId?: unknown;
  readonly timeLeft?: unknown;
  readonly paused?: unknown;
  readonly asOf?: unknown;
  readonly receivedAt?: unknown;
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
  /** Whether the data counts as having loaded only now, because any earlier value was just a default. */
  readonly countsAsFirstValue?: boolean;
}

/** How a `duration` is read. Angular was released with other defaults, and programs rely on them. */
export interface DurationDefaults {
  readonly align: Settings['align'];
  /** Whether a duration that looks like a timestamp is refused. If not, it runs with a warning. */
  readonly refusesTimestamp: boolean;
}

const ANY_VALUE =
  'milliseconds, or else name until, since or timeLeft. Name the option even while its data is loading, as in { timeLeft: report?.timeLeft }';

const USUAL_DEFAULTS: DurationDefaults = { align: 'end', refusesTimestamp: true };

/**
 * Checks all but the app's data. A fault here is in the program, so `onError` does not receive it.
 *
 * @throws IllegalArgumentException for a bad option.
 */
export function checkHookOptions(options: GivenOptions): void {
  checkOptions(options);
  // A value that is still loading has its property all the same, whereas a misspelt option does not.
  const hasValue = 'duration' in options || hasDate(options) || 'timeLeft' in options;
  check(hasValue, 'duration', undefined, ANY_VALUE);
  checkOneValueIn(options);
  readTicking(options, 'end');
  if (options.autoStart !== undefined) checkBoolean('autoStart', options.autoStart);
  if (options.pattern !== undefined) parsePattern(options.pattern);
  checkCallback('onFinish', options.onFinish);
  checkCallback('onError', options.onError);
}

/**
 * Checks that the options have one value at most. A `duration` may accompany a `timeLeft`.
 *
 * @throws IllegalArgumentException if they have more.
 */
function checkOneValueIn(options: GivenOptions): void {
  const value = valueIn(options);
  checkOneValue(value);
  const isCombined = isGiven(known(options.timeLeft)) && isGiven(value.until ?? value.since);
  check(!isCombined, 'timeLeft', options.timeLeft, 'it without until or since');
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
  const isReport = hasReport(options);
  const { autoStart = isReport || (hasDate(options) && known(options.duration) === null) } =
    options;
  const readData = (): Data => {
    const runId = 'runId' in options ? readRunId(options.runId) : undefined;
    if (isGiven(known(options.storageKey))) checkKey(options.storageKey);
    const paused = options.paused ?? null;
    if (paused !== null) checkBoolean('paused', paused);
    const report = isReport ? reportIn(options, date) : null;
    const settings = isReport ? ticksFor(report, options) : settingsFor(options, date, defaults);
    const value = runId === null ? NO_DATA : { settings, report };
    return { ...value, runId, hasReports: isReport, autoStart, paused: paused as boolean | null };
  };
  return inputOf(options, readData, { ...NO_DATA, autoStart });
}

/** A `timeLeft` that is named is the value even while it loads, unless a date is named beside it. */
function hasReport(options: GivenOptions): boolean {
  return isGiven(known(options.timeLeft)) || ('timeLeft' in options && !hasDate(options));
}

function reportIn(
  { timeLeft, duration, asOf, receivedAt }: GivenOptions,
  date: number,
): Report | null {
  if (known(timeLeft) === null) return null;
  const optional = (field: unknown) => known(field) ?? undefined;
  return readReport(
    { timeLeft, duration: optional(duration), asOf: optional(asOf), receivedAt },
    date,
  );
}

function ticksFor(report: Report | null, options: TickOptions): Settings {
  return report ? forDuration(0, readTicking(options, 'end')) : NO_SETTINGS;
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
