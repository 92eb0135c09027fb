// What the library must do differently when zone.js is loaded.

import { Observable } from 'rxjs';

interface Zone {
  readonly current: { readonly parent: unknown; wrap<F>(callback: F, source: string): F };
  __symbol__(name: string): string;
}

type SetListener = (
  type: string,
  listener: EventListener,
  options: AddEventListenerOptions,
) => void;

/**
 * Binds a callback to the present zone. Callbacks that share one DOM listener would otherwise all run
 * in the zone of the first.
 */
export function inCurrentZone<F>(callback: F): F {
  return loadedZone()?.current.wrap(callback, 'rxjs-countdown-timer') ?? callback;
}

/** What `source$` emits outside every zone, as after a native listener, is emitted in the present one. */
export function backInCurrentZone<T>(source$: Observable<T>): Observable<T> {
  const enterZone = inCurrentZone((emit: () => void) => emit());
  return new Observable((subscriber) =>
    source$.subscribe({
      next(value) {
        const emit = () => subscriber.next(value);
        if (loadedZone()?.current.parent) emit();
        else enterZone(emit);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}

/**
 * The browser's own `addEventListener` or `removeEventListener`. zone.js gives all listeners of a type
 * one native listener, with the options of the first, so a passive one of ours would make the app's
 * passive too.
 */
export function nativeListeners(target: EventTarget, action: 'add' | 'remove'): SetListener {
  const methods = target as unknown as Record<string, SetListener | undefined>;
  const name = `${action}EventListener`;
  const unpatched = loadedZone()?.__symbol__(name) ?? name;
  return ((methods[unpatched] ?? methods[name]) as SetListener).bind(target);
}

/** A page may have a `Zone` that is not zone.js: a variable of its own, or an element with that id. */
function loadedZone(): Zone | undefined {
  const zone = (globalThis as { Zone?: Partial<Zone> | null }).Zone;
  return typeof zone?.__symbol__ === 'function' ? (zone as Zone) : undefined;
}
