import { toCountdownState } from '../machine/countdown-state.js';
import { INITIAL, isWaitingForData } from '../machine/state.js';
import type { Connection } from '../persist/connection.js';
import { checkStorageOptions, type TimerStorage } from '../persist/options.js';
import { connect } from '../persist/persist.js';
import { checkCallback } from '../util/check.js';
import { CountdownController } from './countdown-controller.js';
import { haveSameValue, isKnown, NO_DATA, type Data } from './data.js';
import { forgetRun } from './follow-data.js';
import { OnceCallback } from './once-callback.js';
import { checkHookOptions, type CountdownInput, type GivenOptions } from './options.js';
import { resultOf, type Result } from './result.js';

/** The options that the persisted hooks add. */
export interface PersistedOptions {
  /** `localStorage` by default, which is the only one that tabs share. It is read once. */
  readonly storage?: TimerStorage | undefined;
  /** Called for each finish, asynchronously, in one of the tabs that have this callback. */
  readonly onFinishOnce?: (() => void) | undefined;
}

type Options = GivenOptions & PersistedOptions;

/**
 * Checks the options of a persisted countdown, and makes its key one of them.
 *
 * @throws IllegalArgumentException for a bad option.
 */
export function withStorageKey(key: unknown, options: Options): Options {
  checkHookOptions(options);
  checkStorageOptions(options);
  checkCallback('onFinishOnce', options.onFinishOnce);
  return { ...options, storageKey: key };
}

/**
 * A countdown controller that keeps its timer in storage. It connects the timer while that has no
 * value, so the app's data is compared with the stored run before anything is shown or emitted.
 */
export class PersistedController extends CountdownController<Options> {
  override readonly writesToStorage = true;
  #key: string | null = null;
  #storage: TimerStorage | undefined;
  #connection: Connection | undefined;
  #lastKnownData = NO_DATA;
  #isMounted = false;
  readonly #onFinishOnce = new OnceCallback();

  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  clear(): void {
    this.#connection?.clear();
  }

  /** What a new key holds is not known until it is read. Nor is a run that this tab has no part in. */
  override previewResult(input: CountdownInput<Options>): Result | undefined {
    if (!this.#connection) return undefined;
    if (keyOf(input.options) !== this.#key) return resultOf(toCountdownState(INITIAL), undefined);
    return isWaitingForData(this.engine.state) ? undefined : super.previewResult(input);
  }

  override setMounted(isMounted: boolean): void {
    super.setMounted(isMounted);
    this.#isMounted = isMounted;
    this.#listenIfMounted();
  }

  protected override onFinish(): void {
    this.#onFinishOnce.keepCallback();
    super.onFinish();
  }

  protected override onInput(input: CountdownInput<Options>): void {
    const { options, data } = input;
    const key = keyOf(options);
    const reconnects = key === this.#key && this.#isNewSinceClearing(data);
    // Connecting forgets the timer's run, but a new value must still restart one that was running.
    const starts = input.starts ?? ((reconnects && this.timer.isRunning()) || undefined);
    if (key !== this.#key || reconnects) this.#connectTo(key, options);
    if (isKnown(data)) this.#lastKnownData = data;

    this.#onFinishOnce.setCallback(options.onFinishOnce);
    if (this.#connection) super.onInput({ ...input, starts });
  }

  #isNewSinceClearing(data: Data): boolean {
    const isCleared = this.#connection?.isOpen === false;
    return isCleared && isKnown(data) && !haveSameValue(data, this.#lastKnownData);
  }

  #connectTo(key: string | null, options: Options): void {
    this.#connection?.storeAndClose();
    this.#connection = undefined;
    this.#key = key;
    this.forgetData();
    this.engine.applyDirectly((machine) => machine.apply({ type: 'applyStep', step: forgetRun }));
    if (key !== null) {
      this.#storage ??= options.storage;
      this.#connection = connect(this.timer, key, {
        storage: this.#storage,
        onError: this.onError,
      });
      this.#listenIfMounted();
    }
    this.#onFinishOnce.setSource(this.#connection?.finishOnce$);
  }

  #listenIfMounted(): void {
    if (this.#isMounted) this.#connection?.listen();
    else this.#connection?.stopListening();
  }
}

function keyOf({ storageKey }: Options): string | null {
  return typeof storageKey === 'string' ? storageKey || null : null;
}
