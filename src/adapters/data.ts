// What the app's data says of a timer: which run it is, and when it ends.

import { UNKNOWN_VALUE, type RunId } from '../machine/origin.js';
import { isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';

export interface Data {
  /** With no settings, the value is not known. */
  readonly settings: Settings;
  /** It is `undefined` if the app names no runs, and `null` while the name is not known. */
  readonly runId: RunId | null | undefined;
  readonly autoStart: boolean;
}

/** Before any data has come. Nothing that comes then counts as `autoStart` being turned on. */
export const NO_DATA: Data = { settings: NO_SETTINGS, runId: null, autoStart: true };

export function isKnown({ settings }: Data): boolean {
  return isConfigured(settings);
}

/** What makes one value another, as the text that `persist` stores: see docs/snapshots.md. */
export function valueOf(settings: Settings): string {
  if (!isConfigured(settings)) return UNKNOWN_VALUE;
  const { until, since, duration, overtime } = settings;
  if (since !== null) return `since ${since}`;
  const end = until === null ? `duration ${duration}` : `until ${until}`;
  return overtime ? `${end} overtime` : end;
}

export function haveSameValue(a: Data, b: Data): boolean {
  return a.runId === b.runId && valueOf(a.settings) === valueOf(b.settings);
}

export function tickAlike(a: Settings, b: Settings): boolean {
  return a.tickInterval === b.tickInterval && a.align === b.align;
}

export function areSameData(a: Data, b: Data): boolean {
  return a.autoStart === b.autoStart && tickAlike(a.settings, b.settings) && haveSameValue(a, b);
}
