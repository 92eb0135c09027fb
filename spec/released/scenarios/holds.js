import { NEVER } from 'rxjs';
import { FRAMEWORKS, run } from '../../support/frameworks.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { openIdle } from '../../support/idle-tabs.js';
import { memoryStorage } from '../../support/storage.js';
import { Browser } from '../../support/tabs.js';
import { createTrace, randomFrom } from '../tracing.js';

const { React: mountReact, Angular: mountAngular } = Object.fromEntries(FRAMEWORKS);

/** Holds that nest, are released twice, and end with their tab. */
export async function heldTabs(seed) {
  const { below, pick } = randomFrom(seed);
  const browser = new Browser();
  const { lines, note } = createTrace(browser.clock);
  const options = { warnBefore: pick(0, 3000), alwaysTick: !below(3) };

  function open() {
    const tab = Object.assign(openIdle(browser, options), { releases: [] });
    const source = { tab: browser.tabs.length };
    tab.idle.state$.subscribe((state) => note('state', { ...source, ...state }));
    for (const stream of ['expired$', 'expiredOnce$', 'renewed$']) {
      tab.idle[stream].subscribe(() => note(stream, source));
    }
  }
  const moves = {
    hold: (tab) => tab.releases.push(tab.idle.hold()),
    release: (tab) => tab.releases.shift()?.(),
    releaseTwice: (tab) => tab.releases[0]?.(),
    activity: (tab) => tab.move(),
    reload: (tab) => (tab.leave(), open()),
  };

  for (let count = 0; count <= seed % 2; count++) open();
  for (let count = 0; count < 15; count++) {
    await browser.pass(1100 + below(4000));
    const tab = pick(...browser.tabs.filter((one) => one.isAwake));
    const name = pick('release', ...Object.keys(moves));
    note(name, { tab: browser.tabs.indexOf(tab) + 1 });
    moves[name](tab);
  }
  await browser.pass(15_000);
  return lines;
}

export const reactHold = (seed) => traceHook(seed, mountReact);
export const angularHold = (seed) => traceHook(seed, mountAngular);

/** A hook whose `hold` comes and goes, across sessions. */
function traceHook(seed, mount) {
  const { below, pick } = randomFrom(seed);
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const view = mount({
    session: 'a',
    duration: 10_000,
    warnBefore: 3000,
    keepAliveInterval: pick(0, 4000),
    alwaysTick: !below(2),
    hold: pick(true, false, undefined),
    activity$: NEVER,
    scheduler,
    storage: memoryStorage(),
    onExpire: () => note('onExpire'),
    onRenew: () => note('onRenew'),
  });

  for (let count = 0; count < 30; count++) {
    run(() => scheduler.runTo(scheduler.time + 1100 + below(6000)));
    const { status, timeLeft, text, session, getState } = view.now;
    note('shows', { status, timeLeft, text, session, state: getState() });
    view.update(below(4) ? { hold: pick(true, false, false, null) } : { session: lines.length });
  }
  view.unmount();
  return lines;
}
