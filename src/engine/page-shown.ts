// A hidden page's waits are throttled, and a locked phone's stand still. Running timers therefore
// look at the clock when the page is shown again, and one listener serves them all.

interface Host {
  readonly document?: Partial<Document>;
  readonly Zone?: { readonly current: { wrap(callback: () => void, source: string): () => void } };
}

const callbacks = new Set<() => void>();

function onVisibilityChange(): void {
  if (document.visibilityState !== 'hidden') for (const callback of callbacks) callback();
}

/** Calls back each time the page becomes visible. Returns the way to stop, if there is a page. */
export function whenPageIsShown(onShown: () => void): (() => void) | undefined {
  const { document: page, Zone } = globalThis as Host;
  if (!page?.addEventListener) return undefined;

  // Under zone.js, every timer would otherwise move to the zone of the one that came first.
  const callback = Zone?.current.wrap(onShown, 'visibilitychange') ?? onShown;
  if (callbacks.size === 0) page.addEventListener('visibilitychange', onVisibilityChange);
  callbacks.add(callback);

  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) page.removeEventListener?.('visibilitychange', onVisibilityChange);
  };
}
