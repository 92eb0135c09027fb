import { of } from 'rxjs';

/** An `onError` option. */
export type ErrorHandler = (error: Error) => void;

/** Calls `onError` as an observer, so that RxJS reports what it throws and the timer runs on. */
export function reporter(onError: ErrorHandler = (error) => console.warn(error)): ErrorHandler {
  return (error) => void of(error).subscribe(onError);
}
