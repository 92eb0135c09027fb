import { Subscription, type Observable } from 'rxjs';
import type { Engine } from '../engine/engine.js';
import type { Machine } from '../engine/interceptor.js';
import { changed, isWaitingForData, type RunId } from '../machine/state.js';
import { withoutEvents } from '../machine/step.js';
import { ENTRY, type Entry } from './entry.js';
import { EntryStore } from './entry-store.js';
import { FinishOnce, type FinishKind } from './finish-once.js';
import type { StorageLocation } from './options.js';
import { openEntry } from './steps.js';
import { StorageInterceptor } from './storage-interceptor.js';
import { StoredKey } from './stored-key.js';
import { Tab } from './tab.js';

/** Connects one timer to one key in storage. Its commands are stored from `open` until `close`. */
export class Connection {
  readonly location: StorageLocation;
  readonly finishOnce$: Observable<void>;
  readonly pageHide$: Observable<unknown>;
  isOpen = false;
  readonly #engine: Engine;
  readonly #keys: readonly StoredKey<Entry>[];
  readonly #store: EntryStore;
  readonly #interceptor: StorageInterceptor;
  readonly #finishOnce: FinishOnce;
  readonly #tab: Tab;
  #listening: Subscription | undefined;

  constructor(engine: Engine, location: StorageLocation, finishKind: FinishKind) {
    const tab = (this.#tab = new Tab(engine.clock));
    const main = new StoredKey(location, ENTRY);
    const finishes = main.withSuffix('finish', ENTRY);
    this.location = location;
    this.pageHide$ = tab.pageHide$;
    this.#engine = engine;
    this.#keys = [main, finishes];
    this.#store = new EntryStore(main, finishes);
    this.#finishOnce = new FinishOnce(main, tab, engine.clock, finishKind);
    this.finishOnce$ = this.#finishOnce.finishes$;

    this.#interceptor = new StorageInterceptor(engine, this.#store, tab, this.#finishOnce);
  }

  /** `earlier` is the timer's last connection, which knows what thresholds have been emitted. */
  open(runId: RunId | undefined, earlier?: Connection): void {
    this.isOpen = true;
    this.#engine.applyDirectly((machine) => {
      openOrReplace(machine, this.#store, runId, earlier && earlier.#store.position?.entry);
      this.#engine.interceptor = this.#interceptor;
    });
  }

  /** Whether any tab is known to have finished a run under this `runId`. */
  get hasFinished(): boolean {
    return (this.#store.position?.finishesSeen ?? 0) > 0;
  }

  /** The date of the latest entry that this tab knows. */
  get savedAt(): number | undefined {
    return this.#store.position?.entry.savedAt;
  }

  /** False once someone has cleared the storage. */
  get isStored(): boolean {
    return this.#keys[0]?.read().kind !== 'missing';
  }

  /** Tries to claim a final finish, even one that happened before this tab opened. */
  tryToClaimFinish(): void {
    const entry = this.#store.position?.entry;
    if (entry) this.#finishOnce.tryToClaim(entry);
  }

  /** Claims any finish that this tab is trying to claim, with no wait for a lock. */
  claimAtOnce(): void {
    this.#finishOnce.claimAtOnce();
  }

  /** Follows other tabs from now on, and catches up if it had stopped. */
  listen(): void {
    if (!this.isOpen || this.#listening?.closed === false) return;
    const hadStopped = this.#listening !== undefined;
    const listening = (this.#listening = new Subscription());
    const [tab, interceptor] = [this.#tab, this.#interceptor];
    for (const key of this.#keys) listening.add(key.watch(tab, () => interceptor.checkStorage()));
    listening.add(tab.pageHide$.subscribe(() => interceptor.onPageHide()));
    listening.add(tab.pageShow$.subscribe(() => interceptor.onPageShow()));
    listening.add(this.#finishOnce.watchClaims());
    if (hadStopped) interceptor.onPageShow();
  }

  /** Removes every listener, for an owner that may or may not call `listen` again. */
  stopListening(): void {
    this.#listening?.unsubscribe();
    this.#listening = Subscription.EMPTY;
    if (this.isOpen) this.#interceptor.onPageHide();
  }

  /** Stops sharing. Commands that were delayed then apply to this timer alone. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.#listening?.unsubscribe();
    this.#interceptor.detach();
    this.#finishOnce.end();
  }

  /** Stores any commands that were delayed, and then stops sharing. */
  storeAndClose(): void {
    this.stopListening();
    this.close();
  }

  /** Stops sharing, and removes what is stored. */
  clear(): void {
    this.storeAndClose();
    for (const key of this.#keys) key.remove();
    this.#finishOnce.clear();
  }
}

/**
 * For a call of `persist`: opens the stored run, or else stores the timer in its place. `previous` is
 * the entry that an earlier call left this timer on.
 */
function openOrReplace(
  machine: Machine,
  store: EntryStore,
  runId: RunId | undefined,
  previous: Entry | undefined,
): void {
  if (runId !== undefined) {
    const identity = { ...machine.state.identity, runId };
    machine.apply({
      type: 'applyStep',
      step: (state) => withoutEvents(changed(state, { identity })),
    });
  }
  const { state } = machine;
  const entry = store.open(state);
  // A timer that is waiting for data opens the stored run when the data comes, and not now. A new
  // `runId` replaces the stored run at once all the same.
  const isWaiting = isWaitingForData(state);
  const ownRunId = runId ?? (isWaiting ? null : state.given.runId);
  if (entry && (ownRunId === null || ownRunId === entry.identity.runId)) {
    if (isWaiting) return;
    machine.apply({ type: 'applyStep', step: (now) => openEntry(now, entry, previous) });
  } else if (!isWaiting || runId !== undefined) {
    store.writeOutcome(state, withoutEvents(state));
  }
}
