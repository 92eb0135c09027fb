import { audit, filter, merge, NEVER, noop, Subject, Subscription, type Observable } from 'rxjs';
import { check } from '../check.js';
import { CountdownTimer, engines } from '../countdown-timer.js';
import { IllegalStateException } from '../errors.js';
import { checkNotDisposed } from '../input/state-checks.js';
import { checkClaims, checkEntry } from './entry.js';
import { FinishOnce } from './finish-once.js';
import { Ledger } from './ledger.js';
import { readOptions, type PersistOptions } from './options.js';
import { Sharing } from './sharing.js';
import { Slot, type TimerStorage } from './slot.js';
import { Tab } from './tab.js';

export interface StoredTimer {
  /** Emits for each finish, asynchronously, in one of the tabs that subscribe to it. */
  readonly finishOnce$: Observable<void>;
  /** Stops sharing, and leaves what is stored. Disposing the timer does the same. */
  readonly unsubscribe: () => void;
  /** Stops sharing, and removes what is stored. Other tabs run on. */
  readonly clear: () => void;
}

interface Place {
  readonly storage: TimerStorage;
  readonly key: string;
}

/** A page gets no `storage` event for its own writes, so its timers tell each other. */
const writes$ = /* @__PURE__ */ new Subject<Place>();
const persisted = /* @__PURE__ */ new WeakMap<object, Place & StoredTimer>();

/**
 * Makes one timer of all those under this key, across reloads and tabs. If a timer is stored there,
 * it replaces this one. Otherwise this one is stored.
 *
 * @example
 * const session = new CountdownTimer().set({ duration: 15 * 60_000 });
 * persist(session, 'session').finishOnce$.subscribe(revokeToken);
 */
export function persist(
  timer: CountdownTimer,
  key: string,
  options: PersistOptions = {},
): StoredTimer {
  check(timer instanceof CountdownTimer, 'timer', timer, 'a CountdownTimer');
  check(typeof key === 'string' && key !== '', 'key', key, 'a string that is not empty');
  const engine = engines.of(timer);
  checkNotDisposed('persist', engine);
  const { storage, report } = readOptions(options);
  if (!storage) return { finishOnce$: NEVER, unsubscribe: noop, clear: noop };

  const earlier = persisted.get(engine);
  if (earlier && (earlier.key !== key || earlier.storage !== storage)) {
    throw new IllegalStateException(
      `Cannot persist: the timer is already stored under "${earlier.key}". Unsubscribe from that first.`,
    );
  }
  earlier?.unsubscribe();

  const place = { storage, key };
  const command = new Slot(storage, key, checkEntry, report);
  const slots = {
    command,
    finish: command.beside('finish', checkEntry),
    claims: command.beside('claims', checkClaims),
  };
  const tab = new Tab(engine.clock);
  const sharing = new Sharing(engine, new Ledger(slots, () => writes$.next(place)), tab);
  const finishOnce = new FinishOnce(slots.claims, tab, engine.clock);

  const subscription = new Subscription(() => {
    persisted.delete(engine);
    sharing.end();
    finishOnce.end();
  });
  const stored: StoredTimer = {
    finishOnce$: finishOnce.finishes$,
    unsubscribe: () => subscription.unsubscribe(),
    clear() {
      subscription.unsubscribe();
      for (const slot of Object.values(slots)) slot.remove();
    },
  };
  persisted.set(engine, { ...place, ...stored });

  const neighbours$ = writes$.pipe(
    filter((other) => other !== place && other.key === key && other.storage === storage),
    audit(() => tab.nextTurn$),
  );
  subscription.add(merge(tab.changes(key), neighbours$).subscribe(() => sharing.listen()));
  subscription.add(sharing.finishes$.subscribe((finish) => finishOnce.contendFor(finish)));
  subscription.add(engine.finish$.subscribe({ complete: stored.unsubscribe }));
  sharing.begin();
  return stored;
}
