import { Subject } from 'rxjs';
import { idleTimeout } from '../../src/index.js';
import { Tab } from './tabs.js';

/** A simulated tab on a session of 10 s that warns with 3 s left. `move()` is its user's activity. */
export function openIdle(browser, options) {
  const tab = new Tab(browser);
  const activity$ = new Subject();
  const defaults = { session: 'a', duration: 10_000, warnBefore: 3000, keepAliveInterval: 5000 };
  const { scheduler } = tab;
  tab.idle = tab.run(() =>
    idleTimeout({ ...defaults, ...tab.options, scheduler, activity$, ...options }),
  );
  tab.move = () => activity$.next();
  tab.states = [];
  tab.idle.state$.subscribe((state) => tab.states.push({ time: browser.clock.time, ...state }));
  tab.idle.expired$.subscribe(() => tab.note('expired'));
  tab.idle.expiredOnce$.subscribe(() => tab.note('once'));
  tab.idle.renewed$.subscribe(() => tab.note('renewed'));
  return tab;
}
