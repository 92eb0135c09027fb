// What the app's data says of a timer: which run it is, and when it ends.

import { isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import { UNKNOWN_VALUE, type RunId } from '../machine/state.js';

/** A hook's options, checked and reduced to those that decide what its timer does. */
export interface Data {
  /** They are `NO_SETTINGS` while the value is not known. */
  readonly settings: Settings;
  /** It is `undefined` if the app names no runs, and `null` while the name is not known. */
  readonly runId: RunId | null | undefined;
  readonly autoStart: boolean;
}

/** Before any data has come. `autoStart` is true, so the first data never counts as turning it on. */
export const NO_DATA: Data = { settings: NO_SETTINGS, runId: null, autoStart: true };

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

/** Whether both have the same value and `runId`, and so describe the same run. */
export function haveSameValue(a: Data, b: Data): boolean {
  return a.runId === b.runId && valueOf(a.settings) === valueOf(b.settings);
}

/** Whether both have the same `tickInterval` and `align`. */
export function haveSameTicks(a: Settings, b: Settings): boolean {
  return a.tickInterval === b.tickInterval && a.align === b.align;
}

/** Whether going from one to the other changes nothing. */
export function areSameData(a: Data, b: Data): boolean {
  return (
    a.autoStart === b.autoStart && haveSameTicks(a.settings, b.settings) && haveSameValue(a, b)
  );
}
