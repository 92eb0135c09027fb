import {
  computed,
  DestroyRef,
  effect,
  ErrorHandler,
  inject,
  signal,
  untracked,
} from '@angular/core';
import type { Signal } from '@angular/core';
import type { Binding, CountdownController } from '../adapters/countdown-controller.js';
import { ANGULAR } from '../adapters/dialects.js';
import { readInput, type GivenOptions } from '../adapters/options.js';
import type { Result } from '../adapters/result.js';
import { wallTime } from '../engine/clock.js';
import { injectSchedulerFor } from './inject-scheduler.js';
import { attempt, injectIsInView, injectIsServer, isInInjectionContext, readLive } from './live.js';

const LIVE = ['duration', 'until', 'since', 'runId', 'storageKey'] as const;

/**
 * Binds a controller to the life of a component or service. In a view the live options are not read
 * before they are needed, since an early read would spoil the app's own `computed` or `resource`.
 */
export function injectController<
  Options extends GivenOptions,
  Controller extends CountdownController<Options>,
>(given: Options, create: (binding: Binding<Options>) => Controller): [Signal<Result>, Controller] {
  const options = { ...given };
  const scheduler = injectSchedulerFor(options);
  const live = LIVE.filter((name) => typeof options[name] === 'function');
  const inputWith = (read: (option: unknown) => unknown) => {
    const values = Object.fromEntries(live.map((name) => [name, read(options[name])]));
    return readInput({ ...options, ...values }, ANGULAR, wallTime(scheduler));
  };
  const input = computed(() => inputWith(readLive));

  const isLazy = live.length > 0 && injectIsInView();
  const errorHandler = isLazy ? inject(ErrorHandler) : undefined;
  // A bad value that is not live throws from the call, in a view too.
  if (isLazy) inputWith(() => null);
  const changes = signal(0);
  let hasUpdated = false;

  const controller = create({
    scheduler,
    dialect: ANGULAR,
    getInput: () => untracked(() => (isLazy ? attempt(input) : input())),
    // Untracked, so that a command works wherever it is given, as it does on any other timer.
    onChange: () => untracked(() => changes.update((count) => count + 1)),
    beginsWithStandIn: isLazy,
    isUnbound: () => isLazy && !hasUpdated && isInInjectionContext(),
    isServer: injectIsServer(),
  });
  inject(DestroyRef).onDestroy(() => controller.timer.dispose());

  const following = effect(() => {
    if (errorHandler) attempt(input, (error) => errorHandler.handleError(error));
    else input();
    hasUpdated = true;
    untracked(() => controller.update());
  });
  controller.timer.finish$.subscribe({ complete: () => following.destroy() });

  try {
    controller.setMounted(true);
    // An empty run is not finished here, so that there is time to subscribe.
    if (!isLazy) controller.beforeUse();
  } catch (error) {
    controller.timer.dispose();
    throw error;
  }

  const result = computed(() => {
    untracked(() => controller.beforeUse());
    changes();
    return controller.getResult(options.pattern);
  });
  return [result, controller];
}
