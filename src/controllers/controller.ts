// A controller owns the timer or the idle timeout behind a hook. It knows no framework: a binding
// passes it the options whenever they may have changed, and reads its result.

import type { Observable, Subscription } from 'rxjs';
import { refusedValues } from '../util/check.js';
import { reporter, type ErrorHandler } from '../util/handlers.js';

interface OptionsWithOnError {
  readonly onError?: ErrorHandler | undefined;
}

/** A hook's options at one time, with the app's data in them checked. */
export interface Input<Options, Data> {
  readonly options: Options;
  readonly data: Data;
  /** Why the data counts as unknown, if it is bad. */
  readonly error?: Error;
}

/**
 * Makes an input of the options. With `onError`, data that `readData` refuses counts as `unknown`.
 *
 * @throws what `readData` throws, if there is no `onError`.
 */
export function inputOf<Options extends OptionsWithOnError, Data>(
  options: Options,
  readData: () => Data,
  unknown: Data,
): Input<Options, Data> {
  try {
    return { options, data: readData() };
  } catch (error) {
    if (!options.onError) throw error;
    return { options, data: unknown, error: error as Error };
  }
}

/** How every controller takes new options. A subclass reads `options` each time that it needs one. */
export abstract class Controller<Options extends OptionsWithOnError, Data> {
  #input: Input<Options, Data> | undefined;
  #reportedFault: string | undefined;
  readonly #defaultOnError: ErrorHandler | undefined;

  /** Errors go to the `onError` option, or else to `defaultOnError`, or else to `console.warn`. */
  constructor(defaultOnError?: ErrorHandler) {
    this.#defaultOnError = defaultOnError;
  }

  /** The latest options, once there are any. */
  protected get options(): Options | undefined {
    return this.#input?.options;
  }

  /** Applies the options, and reports a bad value to `onError` once. */
  update(input: Input<Options, Data>): void {
    this.apply(input);
    this.reportBadValue();
  }

  /** Applies the options, but does not call `onError`, which may not be safe during a render. */
  apply(input: Input<Options, Data>): void {
    const previous = this.#input;
    this.#input = input;
    this.onInput(input, previous);
  }

  /** Calls `onError` if the latest data is bad, and that value has not been reported yet. */
  reportBadValue(): void {
    const error = this.#input?.error;
    const fault = error && faultOf(error);
    const isNew = fault !== this.#reportedFault;
    this.#reportedFault = fault;
    if (error && isNew) this.report(error);
  }

  protected readonly report = (error: Error): void =>
    reporter(this.options?.onError ?? this.#defaultOnError)(error);

  /** Brings what the controller owns into line with the latest options. */
  protected abstract onInput(
    input: Input<Options, Data>,
    previous: Input<Options, Data> | undefined,
  ): void;
}

/**
 * A text that is the same for the same bad value. A message shows nothing of an object, and an object
 * that is written inline is new in each render, so objects are compared by their content.
 */
function faultOf(error: Error): string {
  try {
    return JSON.stringify([error.message, refusedValues.get(error)]);
  } catch {
    return error.message; // The value is circular, or has a BigInt in it.
  }
}

/**
 * Connects `onFinishOnce` or `onExpireOnce` to a stream that emits in only one tab. It subscribes only
 * while there is a callback, or this tab would take the event from one that has a use for it.
 */
export class OnceCallback {
  #source$: Observable<void> | undefined;
  #subscription: Subscription | undefined;
  #latest: (() => void) | undefined;
  /** One for each source, since a source that has been replaced may yet emit for its last finish. */
  #atFinish: { callback?: (() => void) | undefined } = {};

  setSource(source$: Observable<void> | undefined): void {
    this.#source$ = source$;
    this.#subscription = undefined;
    this.#atFinish = {};
    this.#subscribeIfNeeded();
  }

  setCallback(callback: (() => void) | undefined): void {
    this.#latest = callback;
    this.#subscribeIfNeeded();
  }

  /**
   * Call this at the finish. The stream emits later, when the finish's handlers may have replaced the
   * callback with that of the next run, or removed it.
   */
  keepCallback(): void {
    this.#atFinish.callback = this.#latest;
    this.#subscribeIfNeeded();
  }

  #subscribeIfNeeded(): void {
    const atFinish = this.#atFinish;
    if (this.#latest ?? atFinish.callback) {
      this.#subscription ??= this.#source$?.subscribe(() =>
        (atFinish.callback ?? this.#latest)?.(),
      );
    } else {
      this.#subscription?.unsubscribe();
      this.#subscription = undefined;
    }
  }
}
