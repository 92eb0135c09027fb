import { Observable } from 'rxjs';

/** An `onError` option. */
export type ErrorHandler = (error: Error) => void;

/** Calls a handler as an observer, so that RxJS rethrows its error later and the timer runs on. */
export function callAsObserver<T>(handler: (value: T) => void, value: T): void {
  // `of(value)` would do the same, but brings 2 kB of RxJS into every import.
  new Observable<T>((subscriber) => subscriber.next(value)).subscribe(handler);
}

/** Returns a function that safely calls `onError`, or `console.warn` if there is none. */
export function safeErrorHandler(
  onError: ErrorHandler = (error) => console.warn(error),
): ErrorHandler {
  return (error) => callAsObserver(onError, error);
}
