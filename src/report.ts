import { of } from 'rxjs';

export type ErrorHandler = (error: Error) => void;

/** Calls `onError` as an observer, so that RxJS reports what it throws and the timer runs on. */
export function reporter(onError: ErrorHandler = (error) => console.warn(error)): ErrorHandler {
  return (error) => void of(error).subscribe(onError);
}

/** Tells of each bad value once. The message holds the value, so the same message is the same value. */
export class BadValueReports {
  #latest: string | undefined;

  update(error: Error | undefined, onError: ErrorHandler | undefined): void {
    const isNew = error?.message !== this.#latest;
    this.#latest = error?.message;
    if (error && isNew) reporter(onError)(error);
  }
}
