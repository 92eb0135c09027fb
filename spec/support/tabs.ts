// A browser in miniature, on a hand-driven clock. As in Chromium, each tab reads its own copy of the
// storage. Writes reach one shared store in order, and come back to every tab late and in that
// order. A frozen tab runs nothing, and on waking its timers run before its news arrives.

import { Subscription } from 'rxjs';
import { vi } from 'vitest';
import { CountdownTimer, persist } from '../../src/index.js';
import { HandScheduler } from './hand-scheduler.js';

export const KEY = 'session';

export class Browser {
  clock = new HandScheduler();
  items = new Map();
  writes = [];
  tabs = [];
  /** How long the next piece of news takes to reach a tab. */
  latency = () => 5;
  hasLocks = true;
  #lockQueues = new Map();

  /** Opens a tab whose timer has these settings, unless one is stored. */
  open(settings = { duration: 10_000 }, options = {}) {
    return new Tab(this, settings, options);
  }

  /** Lets time pass, and lets promises settle between one wait and the next. */
  async runTo(time) {
    for (let rounds = 0; ; rounds++) {
      if (rounds > 10_000) throw new Error(`The tabs do not come to rest at ${this.clock.time}.`);
      for (let turn = 0; turn < 12; turn++) await null;
      const next = Math.min(...[...this.clock.waits].map(({ due }) => due));
      if (next > time) return this.clock.runTo(time);
      this.clock.runTo(next);
    }
  }

  write(key, value, writer) {
    if (value === null) this.items.delete(key);
    else this.items.set(key, value);
    this.writes.push(key);
    for (const tab of this.tabs) tab.receive({ key, value, isOwn: tab === writer });
  }

  requestLock(tab, name, { ifAvailable }, callback) {
    const queue = this.#lockQueues.get(name) ?? [];
    this.#lockQueues.set(name, queue);
    if (ifAvailable && queue.length) return Promise.resolve().then(() => callback(null));
    return new Promise((resolve) => {
      const release = () => {
        const index = queue.indexOf(grant);
        if (index >= 0) queue.splice(index, 1);
        if (index === 0) queue[0]?.();
        resolve();
      };
      const grant = () => tab.schedule(() => Promise.resolve(callback({ name })).then(release), 1);
      tab.onClose.add(release);
      if (queue.push(grant) === 1) grant();
    });
  }
}

class Tab {
  log = [];
  errors = [];
  onClose = new Subscription();
  frozenUntil = -Infinity;
  #browser;
  #copy;
  #unconfirmed = [];
  #inbox = [];
  #window = new EventTarget();

  constructor(browser, settings, { warnAt, listensOnce = true }) {
    this.#browser = browser;
    browser.tabs.push(this);
    this.#copy = new Map(browser.items);
    const scheduler = {
      now: () => browser.clock.now(),
      schedule: (work, delay) => this.schedule(work, delay),
    };
    const locks = { request: (...args) => browser.requestLock(this, ...args) };
    const storage = {
      getItem: (key) => this.#copy.get(key) ?? null,
      setItem: (key, value) => this.#write(key, value),
      removeItem: (key) => this.#write(key, null),
    };

    this.timer = new CountdownTimer({ scheduler }).set(settings);
    vi.stubGlobal('window', this.#window).stubGlobal(
      'navigator',
      browser.hasLocks ? { locks } : {},
    );
    this.stored = persist(this.timer, KEY, {
      storage,
      onError: (error) => this.errors.push(error.message),
    });
    vi.unstubAllGlobals();

    const note = (event) => () =>
      this.onClose.closed || this.log.push(`${browser.clock.time}:${event}`);
    this.timer.finish$.subscribe(note('finish'));
    if (listensOnce) this.stored.finishOnce$.subscribe(note('once'));
    if (warnAt) this.timer.whenTimeLeft(warnAt).subscribe(note('warning'));
  }

  get isAwake() {
    return !this.onClose.closed && this.#browser.clock.time >= this.frozenUntil;
  }

  /** The times at which it heard an event. */
  heard(event) {
    return this.log.filter((entry) => entry.endsWith(event)).map(parseFloat);
  }

  freeze(ms) {
    this.frozenUntil = this.#browser.clock.time + ms;
  }

  close() {
    this.onClose.unsubscribe();
  }

  schedule(work, delay = 0, afterWaking = 0) {
    const { clock } = this.#browser;
    const waiting = new Subscription();
    const run = () => {
      if (this.onClose.closed) return;
      if (this.isAwake) work();
      else waiting.add(clock.schedule(run, this.frozenUntil - clock.time + afterWaking));
    };
    waiting.add(clock.schedule(run, delay));
    return waiting;
  }

  receive(change) {
    this.#inbox.push(change);
    const latency = this.#browser.latency();
    this.schedule(() => this.#take(this.#inbox.shift()), latency, latency);
  }

  #take({ key, value, isOwn }) {
    if (isOwn) return void this.#unconfirmed.shift();
    if (!this.#unconfirmed.includes(key)) this.#copy.set(key, value);
    this.#window.dispatchEvent(Object.assign(new Event('storage'), { key }));
  }

  #write(key, value) {
    if (this.onClose.closed) return;
    this.#copy.set(key, value);
    this.#unconfirmed.push(key);
    this.#browser.write(key, value, this);
  }
}
