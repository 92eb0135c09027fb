import { expectTypeOf, it } from 'vitest';
import { CountdownTimerService, type CountdownTimer } from '../../src/index.js';

declare const applet: { onTickEvent(timer: CountdownTimer, timeLeft: number): void };
declare const legacyApplet: { onTickEvent(id: number, timeLeft: number): void };

it('hands the timer to callbacks by default', () => {
  CountdownTimerService.getNewCountdownTimer({
    onTickEvent(timer, timeLeft) {
      expectTypeOf(timer).toEqualTypeOf<CountdownTimer>();
      expectTypeOf(timeLeft).toEqualTypeOf<number>();
    },
  });
  // @ts-expect-error: the id form needs the option
  CountdownTimerService.getNewCountdownTimer(legacyApplet);
});

it('hands the id to callbacks with legacyCallbacks', () => {
  const service = new CountdownTimerService();
  service.getNewCountdownTimer(
    { onFinishEvent: (id) => expectTypeOf(id).toEqualTypeOf<number>() },
    { legacyCallbacks: true },
  );
  // @ts-expect-error: with the option, callbacks get no timer
  service.getNewCountdownTimer(applet, { legacyCallbacks: true });
});

it('takes any object as an applet, and nothing else', () => {
  CountdownTimerService.getNewCountdownTimer(new Date());
  CountdownTimerService.getNewCountdownTimer({
    finishes: 0,
    onFinishEvent() {
      this.finishes++;
    },
  });
  // @ts-expect-error: not an object
  CountdownTimerService.getNewCountdownTimer('sketch');
});
