// A controller owns the timer or the idle timeout behind a hook. It knows no framework: a binding
// passes it the options whenever they may have changed, and reads its result.

import { refusedValues } from '../util/check.js';
import { safeErrorHandler, type ErrorHandler } from '../util/handlers.js';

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
  #lastFault: string | undefined;
  readonly #defaultOnError: ErrorHandler | undefined;

  /** Errors go to the `onError` option, or else to `defaultOnError`, or else to `console.warn`. */
  constructor(defaultOnError?: ErrorHandler) {
    this.#defaultOnError = defaultOnError;
  }

  /** The latest options, once there are any. */
  protected get options(): Options | undefined {
    return this.#input?.options;
  }

  /** Applies the options, and calls `onError` once for a bad value. */
  update(input: Input<Options, Data>): void {
    this.apply(input);
    this.callOnErrorIfBad();
  }

  /** Applies the options, but does not call `onError`, which may not be safe during a render. */
  apply(input: Input<Options, Data>): void {
    const previous = this.#input;
    this.#input = input;
    this.onInput(input, previous);
  }

  /** Calls `onError` if the latest data is bad, unless it has been called for that value. */
  callOnErrorIfBad(): void {
    const error = this.#input?.error;
    const fault = error && faultOf(error);
    const isNew = fault !== this.#lastFault;
    this.#lastFault = fault;
    if (error && isNew) this.onError(error);
  }

  protected readonly onError = (error: Error): void =>
    safeErrorHandler(this.options?.onError ?? this.#defaultOnError)(error);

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
