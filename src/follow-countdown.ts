import { Observable, type OperatorFunction } from 'rxjs';
import { inputOf } from './controllers/controller.js';
import { CountdownController } from './controllers/countdown-controller.js';
import { NO_DATA } from './controllers/data.js';
import {
  checkHookOptions,
  DATA_OPTIONS,
  readInput,
  type HookOptions,
  type CountdownData,
  type CountdownInput,
} from './controllers/options.js';
import type { Result } from './controllers/result.js';
import type { CountdownTimer } from './countdown-timer.js';
import { schedulerFrom, wallTime } from './engine/clock.js';
import { sharingOnlyLongLists } from './schedulers/default-scheduler.js';
import { check, checkOptions, isObject } from './util/check.js';

/** The options of `followCountdown`: those of the hooks, apart from the data. */
export type FollowCountdownOptions = HookOptions;

/** What `followCountdown` emits, which is what `useCountdown` returns. */
export interface FollowCountdownResult extends Result {
  /** The same object for the whole of a subscription. */
  readonly timer: CountdownTimer;
}

/**
 * The countdown hooks, with no framework. The source emits the app's data, and this emits the result
 * for the first data and whenever the result changes. Each subscription has a timer of its own, which
 * unsubscribing disposes. The stream completes only if the timer is disposed.
 *
 * @throws IllegalArgumentException for a bad option. Bad data is the stream's error, or goes to `onError`.
 * @example
 * lot$.pipe(map((lot) => ({ until: lot.endsAt })), followCountdown({ onFinish: close }));
 */
export function followCountdown(
  options: FollowCountdownOptions = {},
): OperatorFunction<CountdownData, FollowCountdownResult> {
  checkOptions(options);
  schedulerFrom(options);
  checkHookOptions({ duration: null, ...options });

  return (data$) =>
    new Observable((subscriber) => {
      const scheduler = schedulerFrom(options, sharingOnlyLongLists());
      let emitted: Result | undefined;
      const emitIfChanged = () => {
        const result = controller.getResult(options.pattern);
        // A new value sets the timer and then starts it. A view has no use for the state in between.
        const isSuperseded = result.status === 'idle' && controller.engine.read().status !== 'idle';
        if (result === emitted || isSuperseded) return;
        emitted = result;
        subscriber.next({ timer: controller.timer, ...result });
      };
      const controller = new CountdownController(scheduler, emitIfChanged);
      controller.setMounted(true);
      controller.timer.finish$.subscribe({ complete: () => subscriber.complete() });
      subscriber.add(() => controller.timer.dispose());

      const follow = (data: unknown) => {
        try {
          controller.update(inputFor(data, options, wallTime(scheduler)));
        } catch (error) {
          subscriber.error(error);
        }
        emitIfChanged();
      };
      return data$.subscribe({ next: follow, error: (error) => subscriber.error(error) });
    });
}

/** Only the data's own fields are taken, so an app may pass a whole record of its own. */
function inputFor(data: unknown, options: HookOptions, date: number): CountdownInput {
  const names = isObject(data) ? DATA_OPTIONS.filter((name) => name in data) : [];
  const fields = names.map((name) => [name, (data as Record<string, unknown>)[name]]);
  const given = { ...options, ...(Object.fromEntries(fields) as object) };
  const readData = () => {
    check(isObject(data), 'data', data, 'an object with duration, until, since or timeLeft');
    checkHookOptions(given);
    return readInput({ ...given, onError: undefined }, date).data;
  };
  return inputOf(given, readData, NO_DATA);
}
