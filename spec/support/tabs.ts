// A browser in miniature, on a hand-driven clock. As in Chromium, each tab reads its own copy of the
// storage. Writes reach one shared store in order, and come back to every tab late and in that
// order. A frozen tab runs nothing, and on waking its timers run before its updates arrive.

import { Subscription } from 'rxjs';
import { CountdownTimer, persist } from '../../src/index.js';
import { HandScheduler } from './hand-scheduler.js';

export const KEY = 'session';

export class Browser {
  clock = new HandScheduler();
  items = new Map();
  writes = [];
  tabs = [];
  /** How long the next update takes to reach a tab. */
  latency = () => 5;
  hasLocks = true;
  /** As in Firefox, a tab then sees later changes by the time that it gets the event for a write. */
  readsAhead = false;
  /** Gives each tab a scheduler that runs on `clock`. Without one, tabs use the clock itself. */
  schedulerForTab = undefined;
  #lockQueues = new Map();

  /** Opens a tab whose timer has these settings, unless one is stored. */
  open(settings = { duration: 10_000 }, options = {}) {
    const { warnAt, listensOnce = true, starts, ...persistOptions } = options;
    const tab = new Tab(this);
    const timer = new CountdownTimer({ scheduler: tab.scheduler });
    if (settings) timer.set(settings);
    if (starts) timer.start();
    tab.timer = timer;
    tab.stored = tab.run(() => persist(timer, KEY, { ...tab.options, ...persistOptions }));

    timer.finish$.subscribe(() => tab.note('finish'));
    if (listensOnce) tab.stored.finishOnce$.subscribe(() => tab.note('once'));
    if (warnAt) timer.whenTimeLeft(warnAt).subscribe(() => tab.note('warning'));
    return tab;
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

  pass(ms) {
    return this.runTo(this.clock.time + ms);
  }

  /** The times at which any tab received an event. */
  received(event) {
    return this.tabs.flatMap((tab) => tab.received(event));
  }

  write(key, value, writer) {
    if (value === null) this.items.delete(key);
    else this.items.set(key, value);
    this.writes.push(key);
    for (const tab of this.tabs) tab.receive({ key, value, isOwn: tab === writer });
  }

  requestLock(tab, name, { ifAvailable }, callback) {
    if (tab.onClose.closed) return new Promise(() => {});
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

export class Tab {
  log = [];
  errors = [];
  onClose = new Subscription();
  frozenUntil = -Infinity;
  window = new EventTarget();
  #browser;
  #copy;
  #unconfirmed = [];
  #inbox = [];
  #isCached = false;

  constructor(browser) {
    this.#browser = browser;
    browser.tabs.push(this);
    this.#copy = new Map(browser.items);
    this.ownScheduler = browser.schedulerForTab?.() ?? browser.clock;
    const base = this.ownScheduler.forTimers ?? this.ownScheduler;
    this.scheduler = {
      now: () => base.now(),
      wallTime: base.wallTime,
      resolution: base.resolution,
      server: base.server,
      schedule: (work, delay) => this.schedule(work, delay, 0, base),
    };
    this.storage = {
      getItem: (key) => this.#copy.get(key) ?? null,
      setItem: (key, value) => this.#write(key, value),
      removeItem: (key) => this.#write(key, null),
      clear: () => [...browser.items.keys()].forEach((key) => this.#write(key, null)),
    };
    this.options = { storage: this.storage, onError: (error) => this.errors.push(error.message) };
  }

  get isAwake() {
    return !this.onClose.closed && this.#browser.clock.time >= this.frozenUntil;
  }

  /** Runs code that looks for the page's globals. */
  run(work) {
    const locks = { request: (...args) => this.#browser.requestLock(this, ...args) };
    const globals = { window: this.window, navigator: this.#browser.hasLocks ? { locks } : {} };
    const before = Object.keys(globals).map((name) => {
      const property = Object.getOwnPropertyDescriptor(globalThis, name);
      Object.defineProperty(globalThis, name, { value: globals[name], configurable: true });
      return [name, property];
    });
    try {
      return work();
    } finally {
      for (const [name, property] of before) {
        if (property) Object.defineProperty(globalThis, name, property);
        else delete globalThis[name];
      }
    }
  }

  note(event) {
    if (!this.onClose.closed) this.log.push(`${this.#browser.clock.time}:${event}`);
  }

  /** The times at which it received an event. */
  received(event) {
    return this.log.filter((entry) => entry.endsWith(event)).map(parseFloat);
  }

  freeze(ms) {
    this.frozenUntil = this.#browser.clock.time + ms;
  }

  /** Goes into the back-forward cache, where it gets no events, and comes back after `ms`. */
  cache(ms) {
    this.window.dispatchEvent(new Event('pagehide'));
    this.#isCached = true;
    this.freeze(ms);
    this.#browser.clock.schedule(() => {
      this.#isCached = false;
      this.#copy = new Map(this.#browser.items);
      this.window.dispatchEvent(new Event('pageshow'));
    }, ms);
  }

  leave() {
    this.window.dispatchEvent(new Event('pagehide'));
    this.close();
  }

  /** With no word of warning, as in a crash. */
  close() {
    this.onClose.unsubscribe();
  }

  schedule(work, delay = 0, afterWaking = 0, scheduler = this.#browser.clock) {
    const { clock } = this.#browser;
    const waiting = new Subscription();
    const run = () => {
      if (this.onClose.closed) return;
      if (this.isAwake) work();
      else waiting.add(clock.schedule(run, this.frozenUntil - clock.time + afterWaking));
    };
    waiting.add(scheduler.schedule(run, delay));
    return waiting;
  }

  receive(change) {
    if (this.#isCached) return;
    this.#inbox.push(change);
    const latency = this.#browser.latency();
    this.schedule(() => this.#take(this.#inbox.shift()), latency, latency);
  }

  #take({ key, value, isOwn }) {
    if (isOwn) return void this.#unconfirmed.shift();
    if (this.#browser.readsAhead) this.#copy = new Map(this.#browser.items);
    else if (!this.#unconfirmed.includes(key)) this.#copy.set(key, value);
    this.window.dispatchEvent(Object.assign(new Event('storage'), { key, newValue: value }));
  }

  #write(key, value) {
    if (this.onClose.closed) return;
    this.#copy.set(key, value);
    if (!this.#isCached) this.#unconfirmed.push(key);
    this.#browser.write(key, value, this);
  }
}
