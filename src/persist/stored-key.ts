import { noop, Subscription } from 'rxjs';
import { isObject } from '../util/check.js';
import { isFromNewerRelease, type Format } from './entry.js';
import { writesTo, type Write } from './listeners.js';
import type { StorageLocation } from './options.js';
import type { Tab } from './tab.js';

/** Content is `'unsupported'` if it is a newer release's or an asynchronous storage's. It is left alone. */
type Content<T> =
  | { readonly kind: 'valid'; readonly data: T }
  | { readonly kind: 'missing' }
  | {
      readonly kind: 'damaged' | 'unsupported';
      readonly problem: string;
      readonly cause?: unknown;
    };

/** Ours are a few hundred characters. Parsing something huge would hold up a tick. */
const LONGEST_VALUE = 10_000;

const MISSING = { kind: 'missing' } as const;
const ASYNCHRONOUS = {
  kind: 'unsupported',
  problem:
    'is not shared or saved, because the storage returns promises. Pass one that is synchronous, as localStorage is',
} as const;

/** One key of the storage. It never throws: each fault goes to `onError`, once while it lasts. */
export class StoredKey<T> {
  readonly #location: StorageLocation;
  readonly #format: Format<T>;
  readonly #failing = new Set<string>();
  #latest: { readonly text: unknown; readonly content: Content<T> } = {
    text: null,
    content: MISSING,
  };
  #lastEventText: unknown;
  #main: Pick<StoredKey<unknown>, 'read'> | undefined;

  constructor(location: StorageLocation, format: Format<T>) {
    this.#location = location;
    this.#format = format;
  }

  /** A related key. A newer release may use it in any way, so it is left alone whenever this one is. */
  withSuffix<U>(suffix: string, format: Format<U>): StoredKey<U> {
    const other = new StoredKey(
      { ...this.#location, key: `${this.#location.key}:${suffix}` },
      format,
    );
    other.#main = this;
    return other;
  }

  /** Calls back when someone else may have written here, and keeps that write as `fromLastEvent`. */
  watch(tab: Tab, onWrite: () => void): Subscription {
    const { storage, key } = this.#location;
    const watching = tab.writesByOtherTabs(storage, key).subscribe((text) => {
      this.#lastEventText = text ?? this.#lastEventText;
      onWrite();
    });
    // A writer in this page is still inside its command, so it is heard on the next turn, as a tab is.
    let nextTurn = Subscription.EMPTY;
    const onWriteInThisPage = ({ text, writer }: Write) => {
      if (writer === this) return;
      this.#lastEventText = text;
      if (!nextTurn.closed) return;
      nextTurn = tab.onNextTurn(() => {
        nextTurn.unsubscribe();
        onWrite();
      });
      watching.add(nextTurn);
    };
    watching.add(writesTo(storage).on(key).subscribe(onWriteInThisPage));
    return watching;
  }

  /** Another timer's latest write. If the key was removed just afterwards, this is the only copy. */
  get fromLastEvent(): T | undefined {
    const isUsable = this.#lastEventText !== undefined && this.read().kind !== 'unsupported';
    return isUsable ? dataOf(this.#parse(this.#lastEventText)) : undefined;
  }

  forgetLastEvent(): void {
    this.#lastEventText = undefined;
  }

  read(): Content<T> {
    const main = this.#main?.read();
    if (main?.kind === 'unsupported') return main;
    if (this.#latest.content === ASYNCHRONOUS) return ASYNCHRONOUS;

    const { storage, key } = this.#location;
    let text: unknown = null;
    this.#attempt('read', () => (text = storage.getItem(key) ?? null));
    if (this.#latest.text === text) return this.#latest.content;
    const content = this.#parse(text);
    this.#latest = { text, content };
    if ('problem' in content) this.#callOnError(content.problem, content.cause);
    return content;
  }

  /** The data, if it is there and valid. */
  peek(): T | undefined {
    return dataOf(this.read());
  }

  /** Returns whether it was stored. Nothing is written that could not be read again. */
  write(data: T): boolean {
    if (this.read().kind === 'unsupported') return false;
    const { storage, key } = this.#location;
    const text = JSON.stringify(this.#format.encode(data));
    const content = this.#parse(text);
    if ('problem' in content) {
      this.#fail('encode', 'is not saved, as it could not be read again', content.cause);
      return false;
    }
    this.#failing.delete('encode');
    if (!this.#attempt('write', () => storage.setItem(key, text))) return false;
    this.#latest = { text, content };
    this.forgetLastEvent();
    writesTo(storage).emit(key, { text, writer: this });
    return true;
  }

  remove(): void {
    const { storage, key } = this.#location;
    if (this.read().kind !== 'unsupported') this.#attempt('remove', () => storage.removeItem(key));
  }

  #parse(text: unknown): Content<T> {
    if (text === null) return MISSING;
    if (this.#latest.text === text) return this.#latest.content;
    if (isObject(text) && typeof text.then === 'function') {
      Promise.resolve(text).catch(noop);
      return ASYNCHRONOUS;
    }
    try {
      if (typeof text !== 'string' || text.length > LONGEST_VALUE) {
        throw new Error(`It is not a text of up to ${LONGEST_VALUE} characters.`);
      }
      const data: unknown = JSON.parse(text);
      if (!isFromNewerRelease(data)) return { kind: 'valid', data: this.#format.decode(data) };
      const problem = 'is from a newer release, so it is left alone and this timer is not shared';
      return { kind: 'unsupported', problem };
    } catch (cause) {
      return { kind: 'damaged', problem: 'is damaged, and is being replaced', cause };
    }
  }

  #attempt(verb: string, access: () => unknown): boolean {
    try {
      access();
      this.#failing.delete(verb);
      return true;
    } catch (cause) {
      this.#fail(verb, `is out of reach: storage refused to ${verb} it`, cause);
      return false;
    }
  }

  #fail(verb: string, problem: string, cause: unknown): void {
    if (this.#failing.has(verb)) return;
    this.#failing.add(verb);
    this.#callOnError(`${problem}. The timer runs on`, cause);
  }

  #callOnError(problem: string, cause: unknown): void {
    const { key, onError } = this.#location;
    onError(new Error(`The timer stored under "${key}" ${problem}.`, { cause }));
  }
}

function dataOf<T>(content: Content<T>): T | undefined {
  return content.kind === 'valid' ? content.data : undefined;
}
