import { asyncScheduler, Subscription } from 'rxjs';
import { nativeListeners } from '../engine/zone.js';

/** Captured at the window, which an event reaches before any handler can stop its propagation. */
const OPTIONS = { capture: true, passive: true };

const FRAME_ELEMENTS: readonly unknown[] = ['iframe', 'frame', 'object'];

/**
 * Listens for these types of event in a page, and in every frame in it that has the same origin.
 *
 * Frames come and go, and navigating or `document.write` drops a frame's listeners. So they are added
 * again whenever a frame has loaded, the pointer enters one, or the focus may have moved into one.
 */
export function listenInAllFrames(
  page: Window,
  types: readonly string[],
  listener: (event: Event) => void,
): Subscription {
  const subscription = new Subscription();
  const windows = new Set<Window>();
  /** Frames in shadow roots, which `window.frames` leaves out, and whose `load` does not get out. */
  const frames = new Set<HTMLIFrameElement>();

  const onFrameEvent = (event: Event) => noteFrame(event.composedPath()[0]);
  const onBlur = ({ target, currentTarget }: Event) => {
    if (target !== currentTarget) return;
    // Firefox moves the focus only after this event.
    const noteFocused = () =>
      [...windows].forEach((one) => ifReachable(() => noteFrame(focusedIn(one.document))));
    const nextTurn = asyncScheduler.schedule(() => {
      nextTurn.unsubscribe();
      noteFocused();
    });
    subscription.add(nextTurn);
  };

  function setListeners(view: Window, action: 'add' | 'remove'): void {
    ifReachable(() => {
      const onWindow = nativeListeners(view, action);
      for (const type of types) onWindow(type, listener, OPTIONS);
      onWindow('pointerover', onFrameEvent, OPTIONS);
      onWindow('blur', onBlur, OPTIONS);
      // An element's `load` is the one event that does not reach the window.
      nativeListeners(view.document, action)('load', onFrameEvent, OPTIONS);
    });
  }

  function listenIn(view: Window): void {
    windows.add(view);
    setListeners(view, 'add');
    // A script can replace `length` and `frames` with globals of its own, but not the indexes. In a
    // window of another origin, the first index that is out of range throws.
    ifReachable(() => {
      for (let index = 0; view[index]; index++) listenIn(view[index] as Window);
    });
  }

  function noteFrame(element: unknown): void {
    const frame = element as HTMLIFrameElement | null | undefined;
    if (!FRAME_ELEMENTS.includes(frame?.localName) || !frame?.contentWindow) return;
    for (const view of windows) if (view.closed) windows.delete(view);
    for (const other of frames) if (!other.isConnected) forget(other);
    frames.add(frame);
    nativeListeners(frame, 'add')('load', onFrameEvent, OPTIONS);
    listenIn(frame.contentWindow);
  }

  function forget(frame: HTMLIFrameElement): void {
    frames.delete(frame);
    nativeListeners(frame, 'remove')('load', onFrameEvent, OPTIONS);
  }

  listenIn(page);
  ifReachable(() => noteFrame(focusedIn(page.document)));
  subscription.add(() => {
    for (const view of windows) setListeners(view, 'remove');
    for (const frame of frames) forget(frame);
  });
  return subscription;
}

function focusedIn({ activeElement }: DocumentOrShadowRoot): Element | null {
  return activeElement?.shadowRoot ? focusedIn(activeElement.shadowRoot) : activeElement;
}

function ifReachable(work: () => void): void {
  try {
    work();
  } catch {
    // Almost any use of a window of another origin throws.
  }
}
