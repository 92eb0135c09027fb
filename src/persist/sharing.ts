// Keeps one timer in step with storage.
//
// An alert is a warning or a finish. Ticks may be wrong for a moment and no harm is done, but an
// alert signs someone out, so storage is read before each one. If the tab may have missed news, it
// holds the alert back and listens first. Commands given meanwhile are only previewed, and are given
// again afterwards.

import { Subject, type Subscription } from 'rxjs';
import type { Partner, SharedEngine } from '../engine/partner.js';
import { type Prompt, type UserCommand } from '../machine/command.js';
import type { Run, State } from '../machine/state.js';
import { EPSILON, timeLeftOf } from '../machine/timeline.js';
import { fromSnapshot } from '../snapshot.js';
import { MOST_CLAIMS } from './entry.js';
import type { Ledger } from './ledger.js';
import type { News } from './news.js';
import { adopt, preview, rollBack } from './rules.js';
import type { Tab } from './tab.js';
import { NEWS_TIME, Vigil } from './vigil.js';

interface Hold {
  readonly before: State;
  readonly commands: UserCommand[];
  readonly waiting: Subscription;
}

export class Sharing implements Partner {
  /** The name of each finish that this tab comes to know of, which is the same in every tab. */
  readonly finishes$ = new Subject<string>();
  readonly #engine: SharedEngine;
  readonly #ledger: Ledger;
  readonly #tab: Tab;
  readonly #vigil = new Vigil();
  #hold: Hold | undefined;

  constructor(engine: SharedEngine, ledger: Ledger, tab: Tab) {
    this.#engine = engine;
    this.#ledger = ledger;
    this.#tab = tab;
  }

  begin(): void {
    this.#engine.inOneGo(() => {
      const entry = this.#ledger.open(this.#engine.read());
      if (entry) this.#engine.apply({ type: 'restore', ...fromSnapshot(entry.snapshot) });
      this.#engine.partner = this;
    });
  }

  end(): void {
    this.#engine.partner = undefined;
    this.#release(() => this.#engine.read());
  }

  /** For when storage may have changed. */
  listen(): void {
    this.#engine.inOneGo(() => this.#catchUpOrHold());
  }

  intercept(command: UserCommand | Prompt): void {
    if (isPrompt(command)) {
      // A command builds on the latest that is stored. A mere tick has no need to look.
      if (command.type === 'catchUp' || this.#isAlertDue()) this.#catchUpOrHold();
      if (!this.#hold) this.#apply(command);
    } else if (this.#hold) {
      this.#preview(command, this.#hold);
    } else {
      this.#apply(command);
    }
  }

  adjustWait(timeUntilWake: number): number {
    if (this.#hold) return Infinity;
    const { state, clock } = this.#engine;
    this.#vigil.notice(clock.now(), true);
    return this.#vigil.plan(
      state.now,
      timeUntilWake,
      this.#timeUntilAlert(state, state.levelsBelow),
    );
  }

  #apply(command: UserCommand | Prompt): void {
    const { state, events } = this.#engine.apply(command);
    const isCommand = !isPrompt(command) && events.length > 0;
    const isFinish = events.some(({ type }) => type === 'finish');
    if (isCommand || isFinish) this.#ledger.record(state, { isCommand, isFinish });
    if (isFinish) this.#nameFinishes(1);
  }

  #preview(command: UserCommand, hold: Hold): void {
    if (this.#engine.apply(preview(command)).events.length > 0) hold.commands.push(command);
  }

  #catchUpOrHold(): void {
    if (this.#hold) return;
    const isInDoubt = this.#isAlertDue() && this.#vigil.isStale(this.#engine.state.now);
    const news = this.#ledger.readNews(this.#engine.state);
    if (!isInDoubt && !this.#isOldAndAlerts(news)) return this.#accept(news);

    const waiting = this.#tab.waitForNews(() =>
      this.#release(() => {
        this.#vigil.reset();
        this.#accept(this.#ledger.readNews(this.#engine.read()));
        this.#apply({ type: 'wake' });
      }),
    );
    this.#hold = { before: this.#engine.state, commands: [], waiting };
  }

  /** Ends any hold: undoes its previews, runs `catchUp`, and gives its commands in earnest. */
  #release(catchUp: () => void): void {
    const hold = this.#hold;
    this.#hold = undefined;
    hold?.waiting.unsubscribe();
    this.#engine.inOneGo(() => {
      if (hold?.commands.length) this.#engine.apply(rollBack(hold.before));
      catchUp();
    });
    for (const command of hold?.commands ?? []) this.#engine.send(command);
  }

  #accept(news: News): void {
    const before = this.#ledger.knowledge;
    this.#ledger.accept(news);
    for (const adoption of news.adoptions) this.#engine.apply(adopt(adoption));
    if (news.adoptions.some(({ givesFinish }) => givesFinish)) {
      const { command, heard } = news.knowledge;
      this.#nameFinishes(command.series === before.command.series ? heard - before.heard : 1);
    }
  }

  #nameFinishes(count: number): void {
    const { command, heard } = this.#ledger.knowledge;
    for (let back = Math.min(count, MOST_CLAIMS) - 1; back >= 0; back--) {
      this.finishes$.next(`${command.series}.${heard - back}`);
    }
  }

  /** The finish of a run that this tab has just begun with no time left is not in any doubt. */
  #isAlertDue(): boolean {
    const state = this.#engine.read();
    this.#vigil.notice(state.now, state.status === 'running');
    return (
      state.finish !== 'next-turn' && this.#timeUntilAlert(state, state.levelsBelow) <= EPSILON
    );
  }

  /** News that was long on its way may be only the first of a burst, of renewals or of claims. */
  #isOldAndAlerts({ adoptions }: News): boolean {
    return adoptions.some(({ entry, givesFinish }) => {
      const { run, savedAt } = fromSnapshot(entry.snapshot);
      const age = this.#engine.state.date - savedAt;
      return age > NEWS_TIME && (givesFinish || this.#timeUntilAlert(run, timeLeftOf(run)) <= age);
    });
  }

  #timeUntilAlert(run: Run, levelsBelow: number): number {
    if (run.status !== 'running' || run.finish === 'given') return Infinity;
    return timeLeftOf(run) - (this.#engine.nextLevel(levelsBelow) ?? 0);
  }
}

function isPrompt(command: UserCommand | Prompt): command is Prompt {
  return ['wake', 'catchUp', 'handled', 'watch'].includes(command.type);
}
