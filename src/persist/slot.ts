import { isFromNewerRelease } from './entry.js';

export type TimerStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

export type Content<T> =
  { readonly kind: 'valid'; readonly data: T } | { readonly kind: 'missing' | 'damaged' | 'newer' };

/** Ours are a few hundred characters. Parsing something huge would hold up a tick. */
const LONGEST_VALUE = 10_000;

/** One key of the storage. It never throws: each fault is reported, and only once while it lasts. */
export class Slot<T> {
  readonly #storage: TimerStorage;
  readonly #key: string;
  readonly #check: (data: unknown) => asserts data is T;
  readonly #report: (error: Error) => void;
  #latest: { readonly text: unknown; readonly content: Content<T> } | undefined;
  #main: Pick<Slot<unknown>, 'read'> | undefined;
  readonly #failing = new Set<string>();

  constructor(
    storage: TimerStorage,
    key: string,
    check: (data: unknown) => asserts data is T,
    report: (error: Error) => void,
  ) {
    this.#storage = storage;
    this.#key = key;
    this.#check = check;
    this.#report = report;
  }

  /** A further key. A newer release may use it in any way, so this key says whether to touch it. */
  beside<U>(suffix: string, check: (data: unknown) => asserts data is U): Slot<U> {
    const slot = new Slot(this.#storage, `${this.#key}:${suffix}`, check, this.#report);
    slot.#main = this;
    return slot;
  }

  read(): Content<T> {
    if (this.#main?.read().kind === 'newer') return { kind: 'newer' };
    let text: unknown = null;
    this.#attempt('read', () => (text = this.#storage.getItem(this.#key) ?? null));
    if (this.#latest?.text !== text) this.#latest = { text, content: this.#parse(text) };
    return (this.#latest as { content: Content<T> }).content;
  }

  /** The data, if it is there and valid. */
  peek(): T | undefined {
    const content = this.read();
    return content.kind === 'valid' ? content.data : undefined;
  }

  /** Says whether it was stored. What a newer release wrote is never overwritten. */
  write(data: T): boolean {
    if (this.read().kind === 'newer') return false;
    return this.#attempt('write', () => this.#storage.setItem(this.#key, JSON.stringify(data)));
  }

  remove(): void {
    if (this.read().kind === 'newer') return;
    this.#attempt('remove', () => this.#storage.removeItem(this.#key));
  }

  #parse(text: unknown): Content<T> {
    if (text === null) return { kind: 'missing' };
    try {
      if (typeof text !== 'string' || text.length > LONGEST_VALUE) {
        throw new Error(`It is not a text of up to ${LONGEST_VALUE} characters.`);
      }
      const data: unknown = JSON.parse(text);
      if (isFromNewerRelease(data)) {
        this.#fault('is from a newer release, so it is left alone and this timer is not shared');
        return { kind: 'newer' };
      }
      this.#check(data);
      return { kind: 'valid', data };
    } catch (cause) {
      this.#fault('is damaged, and is being replaced', cause);
      return { kind: 'damaged' };
    }
  }

  #attempt(verb: string, access: () => unknown): boolean {
    try {
      access();
      this.#failing.delete(verb);
      return true;
    } catch (cause) {
      const isNew = !this.#failing.has(verb);
      this.#failing.add(verb);
      if (isNew)
        this.#fault(`is out of reach: storage refused to ${verb} it. The timer runs on`, cause);
      return false;
    }
  }

  #fault(problem: string, cause?: unknown): void {
    this.#report(new Error(`The timer stored under "${this.#key}" ${problem}.`, { cause }));
  }
}
