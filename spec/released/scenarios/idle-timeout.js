import { Subject } from 'rxjs';
import { FRAMEWORKS, run } from '../../support/frameworks.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { openIdle } from '../../support/idle-tabs.js';
import { memoryStorage } from '../../support/storage.js';
import { Browser } from '../../support/tabs.js';
import { createTrace, randomFrom } from '../tracing.js';

const { React: mountReact, Angular: mountAngular } = Object.fromEntries(FRAMEWORKS);

/** Tabs with activity, commands, freezes, reloads, new sessions and new durations. */
export async function idleTabs(seed) {
  const { below, pick } = randomFrom(seed);
  const browser = new Browser();
  const { lines, note } = createTrace(browser.clock);
  const options = { session: 0, duration: 10_000, warnBefore: pick(0, 3000) };

  function open() {
    const { idle } = openIdle(browser, options);
    const source = { tab: browser.tabs.length };
    idle.state$.subscribe((state) => note('state', { ...source, ...state }));
    for (const stream of ['expired$', 'expiredOnce$', 'renewed$']) {
      idle[stream].subscribe(() => note(stream, source));
    }
  }
  const reload = (tab) => (tab.leave(), open());
  const moves = {
    activity: (tab) => tab.move(),
    stay: (tab) => tab.idle.stay(),
    expire: (tab) => below(3) || tab.idle.expire(),
    freeze: (tab) => tab.freeze(below(12_000)),
    reload,
    signIn: (tab) => (options.session++, reload(tab)),
    newDuration: (tab) => ((options.duration = pick(8000, 14_000)), reload(tab)),
  };

  for (let count = 0; count <= seed % 3; count++) open();
  for (let count = 0; count < 25; count++) {
    // Over a second, so that earlier activity has been written: 0.3.0 lost it if the page was left.
    await browser.pass(1100 + below(2500));
    const tab = pick(...browser.tabs.filter((one) => one.isAwake));
    // Just after a freeze, 0.3.0 could drop a stay().
    if (!tab || browser.clock.time < tab.frozenUntil + 600) continue;
    const name = pick('activity', 'activity', 'stay', ...Object.keys(moves));
    note(name, { tab: browser.tabs.indexOf(tab) + 1, writes: browser.writes.length });
    moves[name](tab);
  }
  await browser.pass(30_000);
  return lines;
}

export const reactIdleTimeout = (seed) => traceHook(seed, mountReact);
export const angularIdleTimeout = (seed) => traceHook(seed, mountAngular);

/** A hook whose session and duration load, change, go and come back. */
function traceHook(seed, mount) {
  const { below, pick } = randomFrom(seed);
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const activity$ = new Subject();
  const view = mount({
    session: pick('a', null),
    duration: pick(10_000, undefined),
    warnBefore: pick(undefined, 3000),
    keepAliveInterval: pick(undefined, 0, 4000),
    activity$,
    scheduler,
    storage: memoryStorage(),
    onExpire: () => note('onExpire'),
    onRenew: () => note('onRenew'),
    onError: ({ message }) => note('onError', { message }),
  });
  const moves = {
    activity: () => run(() => activity$.next()),
    stay: () => run(view.now.stay),
    // While the hook was off, 0.3.0 ignored expire().
    expire: () => below(3) || view.now.status === 'off' || run(view.now.expire),
    session: () =>
      view.update({ session: pick('a', 'a', lines.length, lines.length, null, '', {}) }),
    duration: () => view.update({ duration: pick(10_000, 10_000, 8000, 14_000, null, NaN) }),
  };

  for (let count = 0; count < 50; count++) {
    const name = pick('activity', ...Object.keys(moves));
    note(name);
    moves[name]();
    run(() => scheduler.runTo(scheduler.time + 1100 + below(3000)));
    const { status, timeLeft, text } = view.now;
    note('shows', { status, timeLeft, text });
  }
  view.unmount();
  return lines;
}
