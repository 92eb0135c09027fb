// A hidden page's waits are throttled, and a locked phone's stand still. Running timers therefore
// look at the clock when the page is shown again, and one listener serves them all.

import { inCurrentZone } from './zone.js';

const callbacks = new Set<() => void>();

function onVisibilityChange(): void {
  if (document.visibilityState !== 'hidden') for (const callback of callbacks) callback();
}

/** Calls back each time the page becomes visible. Returns a function that stops it, if there is a page. */
export function whenPageIsShown(onShown: () => void): (() => void) | undefined {
  const page = globalThis.document as Partial<Document> | undefined;
  if (!page?.addEventListener) return undefined;

  const callback = inCurrentZone(onShown);
  if (callbacks.size === 0) page.addEventListener('visibilitychange', onVisibilityChange);
  callbacks.add(callback);

  return () => {
    callbacks.delete(callback);
    if (callbacks.size === 0) page.removeEventListener?.('visibilitychange', onVisibilityChange);
  };
}
