// What a person does in this page and in its frames.

import { Observable } from 'rxjs';
import { inCurrentZone } from '../engine/zone.js';
import { listenInAllFrames } from './frames.js';

/** Not `scroll` or `input`, which scripts cause too. Typing by voice causes only `beforeinput`. */
const ACTIVITY_EVENTS = [
  'pointerdown',
  'pointermove',
  'click',
  'keydown',
  'beforeinput',
  'wheel',
  'touchstart',
  'touchmove',
];

/** As `userActivity()`, but with zone.js it emits outside the zone, and causes no change detection. */
export const NATIVE_ACTIVITY = /* @__PURE__ */ new Observable<Event>((subscriber) => {
  const page = globalThis.window as Partial<Window> | undefined;
  if (!page?.addEventListener) return undefined;
  const isByPerson = createPersonFilter();
  return listenInAllFrames(
    page as Window,
    ACTIVITY_EVENTS,
    (event) => isByPerson(event) && subscriber.next(event),
  );
});

const USER_ACTIVITY = /* @__PURE__ */ new Observable<Event>((subscriber) =>
  NATIVE_ACTIVITY.subscribe(inCurrentZone((event: Event) => subscriber.next(event))),
);

/**
 * Emits when a person uses the pointer, a key, the wheel or a touch screen, or enters text, in this
 * page or in a frame of the same origin. It is what an idle timeout watches by default. It is always
 * the same observable, and on a server it never emits.
 *
 * @example
 * idleTimeout({ session, duration, activity$: merge(userActivity(), fromEvent(video, 'timeupdate')) });
 */
export function userActivity(): Observable<Event> {
  return USER_ACTIVITY;
}

/** Keys and pointer events count even if a script dispatched them, so that tests can use them. */
function createPersonFilter(): (event: Event) => boolean {
  let [x, y] = [NaN, NaN];
  let isInScriptsClick = false;
  return (event) => {
    const { type, isTrusted } = event;
    if (type === 'click' && !isTrusted) {
      // A script's click on a label makes the browser send a trusted click to the label's control.
      isInScriptsClick = true;
      void Promise.resolve().then(() => (isInScriptsClick = false));
    }
    if (type === 'click') return !isInScriptsClick;
    if (type === 'beforeinput') return isTrusted;
    if (type !== 'pointermove' || !isTrusted) return true;

    // WebKit sends moves when the page scrolls under a resting pointer. A locked pointer has no
    // position, and only its movement tells.
    const { screenX, screenY, movementX, movementY } = event as PointerEvent;
    const hasMoved = screenX !== x || screenY !== y || movementX !== 0 || movementY !== 0;
    [x, y] = [screenX, screenY];
    return hasMoved;
  };
}
