import type { CountdownTimer } from '../countdown-timer.js';

// `object &` lets through an applet that has neither method, which TypeScript would otherwise refuse.
type AppletOf<Sender> = object & {
  onTickEvent?(timer: Sender, timeLeftUntilFinish: number): void;
  onFinishEvent?(timer: Sender): void;
};

/** An object whose methods receive a timer's events. Either method may be absent. */
export type Applet = AppletOf<CountdownTimer>;

/** An applet for `{ legacyCallbacks: true }`: it is handed the timer's id in place of the timer. */
export type LegacyApplet = AppletOf<number>;

/** The kind of applet that goes with the `legacyCallbacks` option. */
export type AppletFor<Legacy> = AppletOf<Legacy extends true ? number : CountdownTimer>;

/**
 * An applet with this method is passed each timer made for it, and returns the object that holds its
 * callbacks. The p5 entry gives sketches one.
 */
export const ADOPT_TIMER = /* @__PURE__ */ Symbol.for('rxjs-countdown-timer.adopt');

/**
 * Forwards a timer's events to an applet. Its methods are looked up at each event, since a sketch may
 * define them after making its timer.
 */
export function connectApplet(
  timer: CountdownTimer,
  applet: AppletOf<unknown> & { [ADOPT_TIMER]?: (timer: CountdownTimer) => AppletOf<unknown> },
  legacyCallbacks: boolean,
): void {
  const sender = () => (legacyCallbacks ? timer.getId() : timer);
  const host = applet[ADOPT_TIMER]?.(timer) ?? applet;
  const ownerOf = (callback: keyof Applet) => (callback in applet ? applet : host);
  timer.tick$.subscribe((timeLeft) => ownerOf('onTickEvent').onTickEvent?.(sender(), timeLeft));
  timer.finish$.subscribe(() => ownerOf('onFinishEvent').onFinishEvent?.(sender()));
}
