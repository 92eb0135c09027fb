// Binds a countdown controller to the life of a component or service.
//
// A component's inputs are not bound until after its constructor. Reading a live option before then
// would spoil the app's own `computed` or `resource`, so in a view the options are first read when
// something needs them. If that is before the first effect, the value may be an input's default.

import {
  computed,
  DestroyRef,
  effect,
  ErrorHandler,
  inject,
  untracked,
  type Signal,
} from '@angular/core';
import type { ControllerClass, CountdownController } from '../controllers/countdown-controller.js';
import { listenToUse, type TimerListener } from '../controllers/hook-timer.js';
import {
  DATA_OPTIONS,
  readInput,
  type CountdownInput,
  type DurationDefaults,
  type GivenOptions,
} from '../controllers/options.js';
import type { Result } from '../controllers/result.js';
import { wallTime } from '../engine/clock.js';
import { injectHookScheduler } from './inject-scheduler.js';
import {
  attempt,
  createNotifier,
  injectIsInView,
  injectIsServer,
  isInInjectionContext,
  withLiveValues,
} from './injection.js';

const LIVE = [...DATA_OPTIONS, 'storageKey'] as const;

const ANGULAR_DEFAULTS: DurationDefaults = { align: 'start', refusesTimestamp: false };

/** A server calls no `onFinish`, and opens no storage. */
const ON_SERVER = { onFinish: undefined, storageKey: null };

interface Bound<Controller> {
  readonly controller: Controller;
  readonly result: Signal<Result>;
  /** Call this before using the controller, so that it has its options. */
  readonly beforeUse: () => void;
}

/**
 * Creates a controller that follows the options, and is disposed with the injection context.
 *
 * @throws IllegalArgumentException for bad data with no `onError`, unless it is live and in a view.
 */
export function injectController<
  Options extends GivenOptions,
  Controller extends CountdownController<Options>,
>(given: Options, type: ControllerClass<Controller>): Bound<Controller> {
  const options = { ...given, ...(injectIsServer() && ON_SERVER) };
  const scheduler = injectHookScheduler(options);
  const read = (values: Options) => readInput(values, wallTime(scheduler), ANGULAR_DEFAULTS);
  const input = computed(() => read(withLiveValues(options, LIVE)));

  const isLazy = LIVE.some((name) => typeof options[name] === 'function') && injectIsInView();
  const errorHandler = isLazy ? inject(ErrorHandler) : undefined;
  // A bad value that is not live throws from the call, in a view too.
  if (isLazy) read(withLiveValues(options, LIVE, () => null));

  const changes = createNotifier();
  const controller = new type(scheduler, changes.notify);
  const getInput = () => untracked(() => (isLazy ? attempt(input) : input()));
  const binding = new OptionsBinding(controller, getInput, isLazy);
  listenToUse(controller.timer, binding);
  inject(DestroyRef).onDestroy(() => controller.timer.dispose());

  const following = effect(() => {
    if (errorHandler) attempt(input, (error) => errorHandler.handleError(error));
    else input();
    untracked(() => binding.onEffect());
  });
  controller.timer.finish$.subscribe({ complete: () => following.destroy() });

  try {
    controller.setMounted(true);
    if (!isLazy) binding.beforeUse();
  } catch (error) {
    controller.timer.dispose();
    throw error;
  }

  const result = computed(() => {
    untracked(() => binding.beforeUse());
    changes.track();
    return controller.getResult(options.pattern);
  });
  return { controller, result, beforeUse: () => binding.beforeUse() };
}

/** Decides when the controller is given the options. */
class OptionsBinding<Options extends GivenOptions> implements TimerListener {
  readonly #controller: CountdownController<Options>;
  /** It returns nothing for a bad value in a view, which leaves the timer as it is. */
  readonly #getInput: () => CountdownInput<Options> | undefined;
  /** True in a view, until the first effect has applied the bound inputs. */
  #mayBeInputDefault: boolean;
  #hasApplied = false;
  #wasStartedBeforeBinding = false;

  constructor(
    controller: CountdownController<Options>,
    getInput: () => CountdownInput<Options> | undefined,
    isLazy: boolean,
  ) {
    this.#controller = controller;
    this.#getInput = getInput;
    this.#mayBeInputDefault = isLazy;
  }

  onEffect(): void {
    this.#apply();
    this.#mayBeInputDefault = false;
    this.#suspendEmptyDefault();
    this.#controller.callOnErrorIfBad();
    this.#finishIfEmpty();
  }

  beforeUse(): void {
    if (this.#hasApplied || this.#mustWaitForInputs()) return;
    this.#apply();
    this.#suspendEmptyDefault();
  }

  /** A signal may have changed since the last effect. The app's own command then starts the run. */
  beforeRunCommand(): void {
    if (this.#mustWaitForInputs()) this.#wasStartedBeforeBinding = true;
    else this.#apply(false);
  }

  afterRunCommand(): void {
    this.#finishIfEmpty();
  }

  /** In Angular a run with no time left finishes as it starts, and not on the scheduler's next turn. */
  #finishIfEmpty(): void {
    if (!this.#mayBeInputDefault && this.#isRunEmpty()) this.#controller.engine.wake();
  }

  #apply(starts?: boolean): void {
    this.#hasApplied = true;
    const input = this.#controller.isDisposed ? undefined : this.#getInput();
    if (!input) return;
    starts ??= this.#wasStartedBeforeBinding || undefined;
    this.#wasStartedBeforeBinding = false;
    this.#controller.apply({ ...input, starts, countsAsFirstValue: this.#mayBeInputDefault });
  }

  /** In a constructor, an input's default would count as a new value, and wipe the stored run. */
  #mustWaitForInputs(): boolean {
    return this.#controller.writesToStorage && this.#mayBeInputDefault && isInInjectionContext();
  }

  /** An input's default of zero must not finish before the real value has been bound. */
  #suspendEmptyDefault(): void {
    this.#controller.engine.isSuspended = this.#mayBeInputDefault && this.#isRunEmpty();
  }

  #isRunEmpty(): boolean {
    const { finish, duration } = this.#controller.engine.read();
    return finish === 'next-turn' && duration <= 0;
  }
}
