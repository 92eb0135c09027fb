import { merge, Subscription, tap, type Observable } from 'rxjs';
import type { Seam } from '../engine/seam.js';
import type { RunId } from '../machine/origin.js';
import { EntryStore } from './entry-store.js';
import { ENTRY, type Entry } from './entry.js';
import { FinishOnce, type FinishKind } from './finish-once.js';
import { openOrReplace } from './opening.js';
import type { Place } from './options.js';
import { Sharing } from './sharing.js';
import { StoredKey } from './stored-key.js';
import { Tab } from './tab.js';

/** Wires one timer to one place in storage. Its commands are stored from `open` until `close`. */
export class Connection {
  readonly place: Place;
  readonly finishOnce$: Observable<void>;
  isOpen = false;
  readonly #engine: Seam;
  readonly #keys: readonly StoredKey<Entry>[];
  readonly #store: EntryStore;
  readonly #sharing: Sharing;
  readonly #finishOnce: FinishOnce;
  readonly #listening$: Observable<unknown>;
  #listening: Subscription | undefined;

  constructor(engine: Seam, place: Place, finishKind: FinishKind) {
    const tab = new Tab(engine.clock);
    const commands = new StoredKey(place, ENTRY);
    const finishes = commands.beside('finish', ENTRY);
    this.place = place;
    this.#engine = engine;
    this.#keys = [commands, finishes];
    this.#store = new EntryStore(commands, finishes);
    this.#finishOnce = new FinishOnce(commands, tab, engine.clock, finishKind);
    this.finishOnce$ = this.#finishOnce.finishes$;

    const sharing = (this.#sharing = new Sharing(engine, this.#store, tab));
    sharing.finishes$.subscribe((finish) => this.#finishOnce.contendFor(finish));
    this.#listening$ = merge(
      merge(commands.watch(tab), finishes.watch(tab)).pipe(tap(() => sharing.takeNews())),
      tab.left$.pipe(tap(() => sharing.leave())),
      tab.back$.pipe(tap(() => sharing.comeBack())),
      this.#finishOnce.watching$,
    );
  }

  /** `earlier` is the timer's last connection, which knows the levels that it has heard. */
  open(runId: RunId | undefined, earlier?: Connection): void {
    this.isOpen = true;
    this.#engine.bypass((machine) => {
      openOrReplace(machine, this.#store, runId, earlier && earlier.#store.knowledge?.command);
      this.#engine.interceptor = this.#sharing;
    });
  }

  /** Whether any tab is known to have finished a run under this `runId`. */
  get hasFinished(): boolean {
    return (this.#store.knowledge?.heard ?? 0) > 0;
  }

  /** Contends for a final finish, though this tab may not have heard it. */
  claimFinish(): void {
    const command = this.#store.knowledge?.command;
    if (command) this.#finishOnce.contendFor(command);
  }

  /** Emits for a finish that is being contended for, with no wait for a lock. */
  claimAtOnce(): void {
    this.#finishOnce.claimAtOnce();
  }

  /** Follows other tabs from now on, and catches up if it had stopped. */
  listen(): void {
    if (!this.isOpen || this.#listening?.closed === false) return;
    const hadStopped = this.#listening !== undefined;
    this.#listening = this.#listening$.subscribe();
    if (hadStopped) this.#sharing.comeBack();
  }

  /** Leaves no listener, for a component that may or may not be mounted again. */
  stopListening(): void {
    this.#listening?.unsubscribe();
    this.#listening = Subscription.EMPTY;
    if (this.isOpen) this.#sharing.leave();
  }

  /** Commands that were waiting for news then act on this timer alone. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.#listening?.unsubscribe();
    this.#sharing.end();
    this.#finishOnce.end();
  }

  storeAndClose(): void {
    this.stopListening();
    this.close();
  }

  clear(): void {
    this.storeAndClose();
    for (const key of this.#keys) key.remove();
    this.#finishOnce.clear();
  }
}
