import { assertInInjectionContext, runInInjectionContext, type Injector } from '@angular/core';

export interface InjectorOptions {
  /** For a call outside an injection context. */
  readonly injector?: Injector | undefined;
}

/** Runs `work` with the injector of the options, or else in the context that `caller` must be in. */
export function inContext<T>(
  caller: (...args: never[]) => unknown,
  { injector }: InjectorOptions,
  work: () => T,
): T {
  if (injector) return runInInjectionContext(injector, work);
  assertInInjectionContext(caller);
  return work();
}
