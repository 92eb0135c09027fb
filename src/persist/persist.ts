import { NEVER, noop, type Observable } from 'rxjs';
import { CountdownTimer, engineToUse } from '../countdown-timer.js';
import { IllegalStateException } from '../errors.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { check } from '../util/check.js';
import { Connection } from './connection.js';
import { readLocation, type PersistOptions } from './options.js';

/** What `persist` returns. */
export interface StoredTimer {
  /** Emits for each finish, asynchronously, in one of the tabs that subscribe to it. */
  readonly finishOnce$: Observable<void>;
  /** Stops sharing, and leaves what is stored. Disposing the timer does the same. */
  readonly unsubscribe: () => void;
  /** Stops sharing, and removes what is stored. Other tabs run on. */
  readonly clear: () => void;
}

/** The latest connection of each timer's engine, open or not. */
const connections = /* @__PURE__ */ new WeakMap<object, Connection>();

/**
 * Makes one timer of all those under this key, across reloads and tabs. If a timer is stored there,
 * it replaces this one, unless `runId` says that it is another run. Otherwise this one is stored.
 *
 * @throws IllegalArgumentException for a bad timer, key or option.
 * @throws IllegalStateException if the timer is disposed, or is stored under another key.
 * @example
 * const exam = new CountdownTimer().set({ duration: 3_600_000 }).start();
 * persist(exam, 'exam-timer', { runId: attempt.id }).finishOnce$.subscribe(submitAnswers);
 */
export function persist(
  timer: CountdownTimer,
  key: string,
  options: PersistOptions = {},
): StoredTimer {
  const connection = connect(timer, key, options);
  connection?.listen();
  return {
    finishOnce$: connection?.finishOnce$ ?? NEVER,
    unsubscribe: connection ? () => connection.close() : noop,
    clear: connection ? () => connection.clear() : noop,
  };
}

/**
 * `persist`, except that the caller chooses when to listen. On a server it returns nothing.
 *
 * @throws what `persist` throws.
 */
export function connect(
  timer: CountdownTimer,
  key: string,
  options: PersistOptions,
): Connection | undefined {
  check(timer instanceof CountdownTimer, 'timer', timer, 'a CountdownTimer');
  const location = readLocation(key, options);
  const engine = engineToUse(timer);
  checkNotDisposed('persist', engine);
  if (!location) return undefined;

  const earlier = connections.get(engine);
  if (
    earlier?.isOpen &&
    (earlier.location.key !== key || earlier.location.storage !== location.storage)
  ) {
    throw new IllegalStateException(
      `Cannot persist: the timer is already stored under "${earlier.location.key}". Unsubscribe from that first.`,
    );
  }
  earlier?.storeAndClose();
  if (!earlier) {
    timer.finish$.subscribe({ complete: () => connections.get(engine)?.storeAndClose() });
  }

  const connection = new Connection(engine, location, 'one of many');
  connections.set(engine, connection);
  connection.open(options.runId, earlier);
  return connection;
}
