/**
 * A place for an object's internals that works behind a Proxy, as Vue and Alpine put one. A
 * `#private` field would throw there, and a plain one would become reactive and could collide with
 * a member of a subclass. This is a hidden property with a key of its own, and it holds a function,
 * which those proxies pass through as it is.
 */
export class Internals<T> {
  readonly #key = Symbol('internals');

  attach(owner: object, internals: T): T {
    Object.defineProperty(owner, this.#key, { value: () => internals });
    return internals;
  }

  of(owner: object): T {
    return (owner as Record<symbol, () => T>)[this.#key]?.() as T;
  }
}
