// Simulated tabs whose timers follow an app's data, with no framework in between.

import { CountdownController } from '../../src/controllers/countdown-controller.js';
import { readInput } from '../../src/controllers/options.js';
import { PersistedController } from '../../src/controllers/persisted-controller.js';
import { wallTime } from '../../src/engine/clock.js';
import { persist } from '../../src/index.js';
import { KEY, Tab } from './tabs.js';

/** As the persisted hooks are, or with `isPlain` as a plain hook that `persist` is called on. */
export function openWithData(browser, data, { isPlain = false, warnAt } = {}) {
  const tab = new Tab(browser);
  const { scheduler } = tab;
  const callbacks = { onFinish: () => tab.note('finish'), onFinishOnce: () => tab.note('once') };
  const options = { ...tab.options, ...callbacks, storageKey: KEY, ...data };
  const controller = new (isPlain ? CountdownController : PersistedController)(scheduler, () => {});

  tab.timer = controller.timer;
  tab.result = () => controller.getResult();
  tab.update = (changes) =>
    tab.run(() =>
      controller.update(readInput({ ...Object.assign(options, changes) }, wallTime(scheduler))),
    );
  if (warnAt) tab.timer.whenTimeLeft(warnAt).subscribe(() => tab.note('warning'));
  controller.setMounted(true);
  tab.update({});
  tab.stored = isPlain ? tab.run(() => persist(tab.timer, KEY, tab.options)) : controller;
  tab.stored.finishOnce$?.subscribe(callbacks.onFinishOnce);
  return tab;
}
