import { fromEvent, merge, NEVER, type Observable } from 'rxjs';

/** Not `scroll`, which scripts cause too. Typing with an input method or by voice causes only `input`. */
const EVENTS = [
  'pointerdown',
  'pointermove',
  'click',
  'keydown',
  'input',
  'wheel',
  'touchstart',
  'touchmove',
];

/** Captured at the window, which an event reaches before any handler can stop its propagation. */
export function pageActivity(): Observable<unknown> {
  const page = globalThis.window as Partial<Window> | undefined;
  if (!page?.addEventListener) return NEVER;
  const options = { capture: true, passive: true };
  return merge(...EVENTS.map((type) => fromEvent(page as Window, type, options)));
}
