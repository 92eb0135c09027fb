/** The longest duration. A float holds every whole millisecond up to this one. */
export const LONGEST_DURATION = Number.MAX_SAFE_INTEGER;

/** March 1973 in milliseconds, but the year 5138 in seconds and three years as a duration. */
export const EARLIEST_TIMESTAMP = 1e11;
/** The year 5138 in milliseconds, and 1973 in microseconds. */
export const LATEST_TIMESTAMP = 1e14;

/** What `configure` or `set` chose. Settings stay from one run to the next. */
export interface Settings {
  readonly tickInterval: number;
  /** The length of a fresh run. With a deadline, it is what the latest fresh run measured. */
  readonly duration: number;
  /** The deadline, in milliseconds since the epoch, if there is one. */
  readonly until: number | null;
  /** The instant that a stopwatch counts from, if it has one. */
  readonly since: number | null;
  readonly overtime: boolean;
  /** Whether ticks are at whole multiples of the time elapsed, or of the time left. */
  readonly align: 'start' | 'end';
}

/** The settings of a new timer. Its getters and snapshots are documented to show these zeros. */
export const NO_SETTINGS: Settings = {
  tickInterval: 0,
  duration: 0,
  until: null,
  since: null,
  overtime: false,
  align: 'start',
};

/** What `set` uses for the options that it is not given. */
export const DEFAULT_TICKS = { tickInterval: 1000, overtime: false, align: 'end' } as const;

/** Whether the timer has been given settings. */
export function isConfigured(settings: Settings): boolean {
  return settings.tickInterval !== NO_SETTINGS.tickInterval;
}

/** The date that a run is tied to. A duration has none. */
export function dateOf({ until, since }: Settings): number | null {
  return until ?? since;
}

/** Whether two settings describe the same timer. A deadline's measured duration does not count. */
export function areSame(a: Settings, b: Settings): boolean {
  return (
    a.tickInterval === b.tickInterval &&
    a.overtime === b.overtime &&
    a.align === b.align &&
    a.until === b.until &&
    a.since === b.since &&
    (a.until !== null || a.duration === b.duration)
  );
}

/** The settings for a run that begins at `date`. Only overtime lets one begin below zero. */
export function measuredAt(date: number, settings: Settings): Settings {
  const timeLeft = settings.until === null ? settings.duration : settings.until - date;
  const duration = settings.overtime ? timeLeft : Math.max(0, timeLeft);
  return duration === settings.duration ? settings : { ...settings, duration };
}
