import { Browser } from '../../support/tabs.js';
import { createTrace, randomFrom } from '../tracing.js';

/** `persist` in several tabs, with commands, freezes, closed tabs and new ones. */
export async function tabs(seed) {
  const { below, pick } = randomFrom(seed);
  const browser = new Browser();
  const { clock } = browser;
  const { lines, note, listenTo } = createTrace(clock);
  const latency = pick(1, 5, 40);
  browser.latency = () => latency;
  const settings = {
    ...(seed % 4 ? { duration: 3000 + below(3000) } : { until: clock.now() + 9000 }),
    overtime: !below(4),
  };

  function open() {
    const tab = browser.open(settings);
    const source = { tab: browser.tabs.length };
    // The release could miss a threshold in a tab that was frozen, so only the first tab watches one.
    listenTo(tab.timer, browser.tabs.length === 1 ? 1500 : 1e9, source);
    tab.stored.finishOnce$.subscribe(() => note('once', source));
    return tab;
  }

  const first = open();
  const moves = {
    start: ({ timer }) => timer.start(),
    restart: ({ timer }) => timer.restart(),
    pause: ({ timer }) => timer.pause(),
    cancel: ({ timer }) => timer.cancel(),
    stop: ({ timer }) => timer.stop(),
    addTime: ({ timer }) => timer.addTime(below(4000) - 2000),
    // It also missed the thresholds that another tab's seek jumped over, unless the timer was running.
    seek: ({ timer }) => timer.getTimeLeftUntilFinish() > 300 && timer.seek(below(4000)),
    freeze: (tab) => tab === first || tab.freeze(below(7000)),
    close: (tab) => tab === first || tab.close(),
    open,
  };

  open().timer.start();
  for (let count = 0; count < 20; count++) {
    await browser.runTo(clock.time + 100 + below(1500));
    const tab = pick(...browser.tabs.filter(({ isAwake }) => isAwake));
    const name = pick('restart', ...Object.keys(moves));
    note(name, { tab: browser.tabs.indexOf(tab) + 1, writes: browser.writes.length });
    moves[name](tab);
  }
  await browser.runTo(clock.time + 8000);
  for (const { stored } of browser.tabs) stored.unsubscribe();
  return lines;
}
