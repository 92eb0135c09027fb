interface Host {
  readonly Zone?: { readonly current: { wrap<F>(callback: F, source: string): F } };
}

/** Under zone.js, all who share a listener would otherwise move to the zone of the first. */
export function inCurrentZone<F>(callback: F): F {
  return (globalThis as Host).Zone?.current.wrap(callback, 'rxjs-countdown-timer') ?? callback;
}
