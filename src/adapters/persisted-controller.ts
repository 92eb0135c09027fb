// A countdown controller that keeps its timer in storage. It connects the timer while that has no
// value, so the app's data is judged against the stored run before anything is shown or heard.

import type { Subscription } from 'rxjs';
import { checkCallback } from '../check.js';
import type { Connection } from '../persist/connection.js';
import { checkStorageOptions, type TimerStorage } from '../persist/options.js';
import { connect } from '../persist/persist.js';
import { reporter } from '../report.js';
import { CountdownController } from './countdown-controller.js';
import { haveSameValue, isKnown, NO_DATA, type Data } from './data.js';
import { checkAdapterOptions, type GivenOptions, type Input } from './options.js';
import type { Result } from './result.js';

export interface PersistedOptions {
  /** `localStorage` by default, which is the only one that tabs share. It is read once. */
  readonly storage?: TimerStorage | undefined;
  /** Called for each finish, asynchronously, in one of the tabs that give it. */
  readonly onFinishOnce?: (() => void) | undefined;
}

type Options = GivenOptions & PersistedOptions;

/** Checks the options of a persisted countdown, and makes its key one of them. */
export function withStorageKey(key: unknown, options: Options): Options {
  checkAdapterOptions(options);
  checkStorageOptions(options);
  checkCallback('onFinishOnce', options.onFinishOnce);
  return { ...options, storageKey: key };
}

export class PersistedController extends CountdownController<Options> {
  #key: string | null = null;
  #storage: TimerStorage | undefined;
  #connection: Connection | undefined;
  #data = NO_DATA;
  #once: Subscription | undefined;
  /** As of the finish, since its handlers may have brought the callback of the next run. */
  #onFinishOnce: (() => void) | undefined;
  #wasStartedUnbound = false;

  /** Stops sharing and removes what is stored, until there is a new key, value or `runId`. */
  readonly clear = (): void => {
    this.beforeUse();
    this.#connection?.clear();
  };

  override getServerResult(input: Input): Result {
    return super.getServerResult({ ...input, data: NO_DATA });
  }

  override prepare(): void {
    // Opening can write to storage, so it waits for a render that React has committed.
  }

  override setMounted(isMounted: boolean): void {
    super.setMounted(isMounted);
    this.#listenIfMounted();
  }

  /** An input's default would be taken for a new value, and would wipe the stored run. */
  override beforeUse(): void {
    if (!this.binding.isUnbound?.()) super.beforeUse();
  }

  override beforeRun(): void {
    if (this.binding.isUnbound?.()) this.#wasStartedUnbound = true;
    else super.beforeRun();
  }

  protected override onFinish(): void {
    this.#onFinishOnce = this.options?.onFinishOnce;
    super.onFinish();
  }

  protected override follow(input: Input<Options>, starts: boolean | undefined): void {
    const { storageKey } = input.options;
    const key = typeof storageKey === 'string' && storageKey !== '' ? storageKey : null;
    const reconnects = key === this.#key && this.#isNewSinceClearing(input.data);
    const mustRun = this.#wasStartedUnbound || (reconnects && this.timer.isRunning());
    this.#wasStartedUnbound = false;
    if (key !== this.#key || reconnects) this.#moveTo(key, input.options);
    if (isKnown(input.data)) this.#data = input.data;

    this.#subscribeIfAsked(input.options);
    if (this.#connection) super.follow(input, starts ?? (mustRun || undefined));
  }

  #isNewSinceClearing(data: Data): boolean {
    return this.#connection?.isOpen === false && isKnown(data) && !haveSameValue(data, this.#data);
  }

  #moveTo(key: string | null, options: Options): void {
    this.#connection?.storeAndClose();
    this.#connection = this.#once = undefined;
    this.#key = key;
    this.follower.startOver();
    if (key === null || this.binding.isServer) return;

    this.#storage ??= options.storage;
    const onError = (error: Error) => reporter(this.options?.onError)(error);
    this.#connection = connect(this.timer, key, { storage: this.#storage, onError });
    this.#listenIfMounted();
  }

  #listenIfMounted(): void {
    if (this.isMounted) this.#connection?.listen();
    else this.#connection?.stopListening();
  }

  /** A tab that subscribed with no callback would take the finish from one that has a use for it. */
  #subscribeIfAsked({ onFinishOnce }: Options): void {
    if (onFinishOnce) {
      this.#once ??= this.#connection?.finishOnce$.subscribe(() => this.#onFinishOnce?.());
    } else {
      this.#once?.unsubscribe();
      this.#once = undefined;
    }
  }
}
