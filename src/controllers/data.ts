// What the app's data says of a timer: which run it is, and when it ends.

import type { Report } from '../machine/command.js';
import { isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import { UNKNOWN_VALUE, type RunId } from '../machine/state.js';

/** A hook's options, checked and reduced to those that decide what its timer does. */
export interface Data {
  /** They are `NO_SETTINGS` while the value is not known. */
  readonly settings: Settings;
  /** It is `undefined` if the app names no runs, and `null` while the name is not known. */
  readonly runId: RunId | null | undefined;
  readonly autoStart: boolean;
  /** With `null`, `autoStart` and the commands decide whether the timer runs. */
  readonly paused: boolean | null;
  /** Whether the value is a `timeLeft`, even if that is still loading. */
  readonly hasReports: boolean;
  /** If the value is a known `timeLeft`. The settings then say only how the timer ticks. */
  readonly report: Report | null;
}

/** Before any data has come. `autoStart` is true, so the first data never counts as turning it on. */
export const NO_DATA: Data = {
  settings: NO_SETTINGS,
  runId: null,
  autoStart: true,
  paused: null,
  hasReports: false,
  report: null,
};

/** Whether the data has a value. */
export function isKnown({ settings }: Data): boolean {
  return isConfigured(settings);
}

/** The text by which values are compared. `persist` stores it: see docs/snapshots.md. */
export function valueOf(settings: Settings): string {
  if (!isConfigured(settings)) return UNKNOWN_VALUE;
  const { until, since, duration, overtime } = settings;
  if (since !== null) return `since ${since}`;
  const end = until === null ? `duration ${duration}` : `until ${until}`;
  return overtime ? `${end} overtime` : end;
}

/** As `valueOf`. All reports are one value, since a new one does not begin a run. */
export function valueOfData({ settings, report }: Data): string {
  return report && isConfigured(settings) ? 'timeLeft' : valueOf(settings);
}

/** Whether both have the same `timeLeft` and `asOf`, or neither has a report. */
export function isSameReport(a: Data, b: Data): boolean {
  return a.report?.timeLeft === b.report?.timeLeft && a.report?.asOf === b.report?.asOf;
}

/** Whether both have the same value and `runId`, and so describe the same run. */
export function haveSameValue(a: Data, b: Data): boolean {
  return a.runId === b.runId && valueOfData(a) === valueOfData(b);
}

/** Whether both have the same `tickInterval` and `align`. */
export function haveSameTicks(a: Settings, b: Settings): boolean {
  return a.tickInterval === b.tickInterval && a.align === b.align;
}

/** Whether going from one to the other changes nothing. */
export function areSameData(a: Data, b: Data): boolean {
  return (
    haveSameValue(a, b) &&
    isSameReport(a, b) &&
    a.report?.duration === b.report?.duration &&
    a.settings.overtime === b.settings.overtime &&
    haveSameTicks(a.settings, b.settings) &&
    a.autoStart === b.autoStart &&
    a.paused === b.paused
  );
}
