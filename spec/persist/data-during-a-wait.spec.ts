import { describe, expect, it } from 'vitest';
import { openWithData } from '../support/data-tabs.js';
import { Browser, KEY } from '../support/tabs.js';

const DATA = { duration: 10_000, autoStart: true, runId: 1 };
const stateOf = ({ timer }) => timer.getState();

describe('in a tab that woke after the end, and is waiting for updates', () => {
  async function waitingTab() {
    const browser = new Browser();
    const tab = openWithData(browser, DATA);
    tab.freeze(11_000);
    await browser.runTo(11_050);
    return { browser, tab };
  }

  it('a new runId ends the wait, and drops the commands that were meant for the old run', async () => {
    const { browser, tab } = await waitingTab();
    tab.timer.restart().pause();
    tab.update({ runId: 2 });
    await browser.pass(1000);
    expect(stateOf(tab)).toMatchObject({ status: 'running', timeLeft: 9000 });
    expect(tab.log).toEqual([]);
  });

  it('a command is stored if the data then becomes unknown', async () => {
    const { browser, tab } = await waitingTab();
    tab.timer.restart();
    tab.update({ duration: null });
    await browser.pass(1000);
    expect(tab.result()).toMatchObject({ status: 'idle', isKnown: false });
    expect(stateOf(openWithData(browser, DATA))).toMatchObject({ timeLeft: 9000 });
  });
});

it('counts the finishes that a tab missed while its data was unknown, when it begins a run', async () => {
  const browser = new Browser();
  const [unknown] = [openWithData(browser, DATA), openWithData(browser, DATA)];
  unknown.update({ duration: null });
  await browser.runTo(12_000);
  unknown.timer.set({ duration: 3000 }).start();
  await browser.runTo(20_000);
  expect(browser.received('once').sort()).toEqual([10_001, 15_001]);
  expect(unknown.received('finish')).toEqual([15_000]);
});

it('emits no overdue finish of a run that a new runId replaces, in a tab that was only just late', async () => {
  const browser = new Browser();
  const tab = openWithData(browser, DATA);
  await browser.runTo(9990);
  browser.clock.block(15);
  tab.update({ runId: 2 });
  await browser.pass(1000);
  expect([tab.log, stateOf(tab).timeLeft]).toEqual([[], 9000]);
});

it('delays a command during a wait again, once the page is back from the back-forward cache', async () => {
  const browser = new Browser();
  const tab = openWithData(browser, DATA);
  tab.cache(100);
  await browser.runTo(1000);
  tab.freeze(10_000);
  await browser.runTo(11_050);
  browser.writes.length = 0;
  tab.timer.restart();
  const duringWait = [...browser.writes];
  await browser.pass(1000);
  expect([duringWait, browser.writes.includes(KEY)]).toEqual([[], true]);
});
