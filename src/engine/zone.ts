interface Host {
  readonly Zone?: { readonly current: { wrap<F>(callback: F, source: string): F } };
}

/**
 * Binds a callback to the present zone of zone.js. Callbacks that share one DOM listener would
 * otherwise all run in the zone of the first.
 */
export function inCurrentZone<F>(callback: F): F {
  return (globalThis as Host).Zone?.current.wrap(callback, 'rxjs-countdown-timer') ?? callback;
}
