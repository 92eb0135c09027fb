import type { CountdownTimer } from '../countdown-timer.js';

// `object &` lets through an applet that has neither method, which TypeScript would otherwise refuse.
type AppletOf<Sender> = object & {
  onTickEvent?(timer: Sender, timeLeftUntilFinish: number): void;
  onFinishEvent?(timer: Sender): void;
};

/** An object whose methods hear a timer's events. Either method may be absent. */
export type Applet = AppletOf<CountdownTimer>;

/** An applet for `{ legacyCallbacks: true }`: it is handed the timer's id in place of the timer. */
export type LegacyApplet = AppletOf<number>;

export type AppletFor<Legacy> = AppletOf<Legacy extends true ? number : CountdownTimer>;

/** Methods are looked up at each event, since a sketch may define them after making its timer. */
export function forwardEvents(
  timer: CountdownTimer,
  applet: AppletOf<unknown>,
  sender: CountdownTimer | number,
): void {
  timer.tick$.subscribe((timeLeft) => applet.onTickEvent?.(sender, timeLeft));
  timer.finish$.subscribe(() => applet.onFinishEvent?.(sender));
}
