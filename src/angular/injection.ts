// What all the Angular hooks need of their injection context, and how they read live options.

import {
  assertInInjectionContext,
  ElementRef,
  inject,
  PLATFORM_ID,
  runInInjectionContext,
  signal,
  untracked,
  type Injector,
} from '@angular/core';

/** A value, or a signal or function that returns one. While there is none, it is not known. */
export type Live<T> = T | null | undefined | (() => T | null | undefined);

/** The option for calling a hook outside an injection context. */
export interface InjectorOptions {
  /** For a call outside an injection context. */
  readonly injector?: Injector | undefined;
}

/**
 * Runs `work` with the injector of the options, or else in the context that `caller` must be in.
 *
 * @throws Angular's NG0203 if there is neither.
 */
export function inContext<T>(
  caller: (...args: never[]) => unknown,
  { injector }: InjectorOptions,
  work: () => T,
): T {
  if (injector) return runInInjectionContext(injector, work);
  assertInInjectionContext(caller);
  return work();
}

/** Whether the caller is in an injection context. A constructor is, and a life cycle hook is not. */
export function isInInjectionContext(): boolean {
  try {
    assertInInjectionContext(isInInjectionContext);
    return true;
  } catch {
    return false;
  }
}

/** Whether the hook is in a component or directive, which can have inputs, and not in a service. */
export function injectIsInView(): boolean {
  return inject(ElementRef, { optional: true }) !== null;
}

/** Whether the application is being rendered on a server. */
export function injectIsServer(): boolean {
  return inject(PLATFORM_ID) === 'server';
}

/**
 * The options, with the present value in place of each of `names` that is a signal or a function. One
 * that throws is unknown, as a required input does until it is bound, or a resource that has failed.
 */
export function withLiveValues<Options extends object>(
  options: Options,
  names: readonly (keyof Options)[],
  read = (live: () => unknown): unknown => attempt(live),
): Options {
  const live = names.filter((name) => typeof options[name] === 'function');
  const values = live.map((name) => [name, read(options[name] as () => unknown)]);
  return { ...options, ...Object.fromEntries(values) } as Options;
}

/** Reads a signal. If that throws, it calls any `onError` and returns nothing. */
export function attempt<T>(read: () => T, onError?: (error: unknown) => void): T | undefined {
  try {
    return read();
  } catch (error) {
    untracked(() => onError?.(error));
    return undefined;
  }
}

/** Lets a `computed` depend on a controller: it calls `track`, and the controller calls `notify`. */
export function createNotifier(): { track: () => unknown; notify: () => void } {
  const changes = signal(0);
  // Untracked, so that a command can be given from a `computed`, as it can on any other timer.
  return { track: changes, notify: () => untracked(() => changes.update((count) => count + 1)) };
}
