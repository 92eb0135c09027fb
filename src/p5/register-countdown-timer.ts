import type { CountdownTimer } from '../countdown-timer.js';
import { ADOPT_TIMER } from '../service/applet.js';
import { CountdownTimerService, type TimerOptions } from '../service/countdown-timer-service.js';
import { check } from '../util/check.js';
import { SketchTimers } from './sketch-timers.js';

/** What a sketch gains. In TypeScript, cast your sketch to `p5 & CountdownSketch`. */
export interface CountdownSketch<Sender = CountdownTimer> {
  /** A new timer from the shared service, with this sketch as its applet. */
  createCountdownTimer(options?: TimerOptions<boolean>): CountdownTimer;
  onTickEvent?: (timer: Sender, timeLeftUntilFinish: number) => void;
  onFinishEvent?: (timer: Sender) => void;
}

interface Sketch {
  readonly _isGlobal?: boolean;
  remove: (this: Sketch) => unknown;
}

interface P5 {
  registerAddon?: (addon: () => void) => void;
  prototype: Sketch & { registerMethod?: (hook: string, method: (this: Sketch) => void) => void };
}

const timersByApplet = new WeakMap<object, SketchTimers>();

/**
 * Adds `createCountdownTimer()` to sketches, in p5 2.x and 1.x, and has `remove()` dispose a
 * sketch's timers. Call it before making a sketch; a second call does nothing.
 *
 * @throws IllegalArgumentException if `p5` is not the p5 constructor.
 */
export function registerCountdownTimer(p5: object): void {
  check(isP5(p5), 'p5', p5, 'the p5 constructor, and not a sketch');
  const { prototype } = p5;
  if (ADOPT_TIMER in prototype) return;

  // p5 skips its `remove` hooks for a sketch that has no canvas yet, so the method is wrapped too.
  // A compatibility add-on fakes `registerMethod` in 2.x, so it must be tried second.
  if (p5.registerAddon) {
    p5.registerAddon(() => wrapRemove(prototype));
  } else {
    prototype.registerMethod?.('remove', disposeTimers);
    prototype.registerMethod?.('init', function () {
      wrapRemove(this);
    });
  }
  Object.assign(prototype, { createCountdownTimer, [ADOPT_TIMER]: adopt });
  Object.assign(globalThis, { [ADOPT_TIMER]: adopt });
}

function isP5(value: unknown): value is P5 {
  if (typeof value !== 'function') return false;
  return 'registerAddon' in value || 'registerMethod' in Object(value.prototype);
}

/** In global mode, a sketch's functions live on the window. */
function appletOf(sketch: Sketch): object {
  return sketch._isGlobal ? globalThis : sketch;
}

function timersOf(applet: object): SketchTimers {
  const timers = timersByApplet.get(applet) ?? new SketchTimers();
  timersByApplet.set(applet, timers);
  return timers;
}

function createCountdownTimer(this: Sketch, options?: TimerOptions<boolean>): CountdownTimer {
  return CountdownTimerService.getNewCountdownTimer(appletOf(this), options);
}

/** In global mode, p5 2.x calls event functions with the instance as `this`, and not the window. */
function adopt(this: Sketch, timer: CountdownTimer): object {
  const applet = appletOf(this);
  timersOf(applet).add(timer);
  return applet;
}

function disposeTimers(this: Sketch): void {
  const applet = appletOf(this);
  timersOf(applet).dispose();
  // The window outlives its sketch, and may get another.
  if (applet === globalThis) timersByApplet.delete(applet);
}

function wrapRemove(owner: Sketch): void {
  const { remove } = owner;
  // Defined and not assigned, since p5 1.x warns when one of its globals is assigned to.
  Object.defineProperty(owner, 'remove', {
    configurable: true,
    writable: true,
    value(this: Sketch | undefined) {
      const sketch = this ?? owner;
      disposeTimers.call(sketch);
      return remove.call(sketch);
    },
  });
}
