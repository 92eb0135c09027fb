import {
  assertInInjectionContext,
  ElementRef,
  inject,
  PLATFORM_ID,
  untracked,
} from '@angular/core';

/** A value, or a signal or function that gives one. While there is none, it is not known. */
export type Live<T> = T | null | undefined | (() => T | null | undefined);

/** A required input throws until it is bound, and so does the value of a resource that failed. */
export function readLive(option: unknown): unknown {
  return typeof option === 'function' ? attempt(option as () => unknown) : option;
}

/** Gives nothing for a signal that throws. */
export function attempt<T>(read: () => T, onError?: (error: unknown) => void): T | undefined {
  try {
    return read();
  } catch (error) {
    untracked(() => onError?.(error));
    return undefined;
  }
}

export function injectIsInView(): boolean {
  return inject(ElementRef, { optional: true }) !== null;
}

export function injectIsServer(): boolean {
  return inject(PLATFORM_ID) === 'server';
}

/** A constructor is one, and a life cycle hook is not. */
export function isInInjectionContext(): boolean {
  try {
    assertInInjectionContext(isInInjectionContext);
    return true;
  } catch {
    return false;
  }
}
