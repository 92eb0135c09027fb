// What the idle timeout's two examples, in Angular and in React, must both do. `api` is their server.

import { expect } from 'vitest';
import { expectFitAndQuiet, PHONE, press, status } from './page-checks.js';

/** Two tabs of one browser. Their clock runs, and `setTime` moves it forward over the idle spells. */
export async function twoTabs({ newProfile, open }, url, api, options) {
  api.sessions.clear();
  api.requests.length = 0;
  const profile = await newProfile(PHONE);
  const setTime = (seconds) => profile.clock.setSystemTime(seconds * 1000);
  await setTime(0);
  const tabs = [await open(url, { profile, ...options }), await open(url, { profile })];
  const inBoth = (check) => Promise.all(tabs.map(check));
  await status(tabs[0]).toBe('Signed out');
  await press(tabs[0], 'Sign in as Ada');
  await inBoth((tab) => status(tab).toBe('Signed in as Ada'));

  const notice = (tab) => expect.poll(() => tab.getByRole('alertdialog').allTextContents());
  const usersOf = (path) => api.requests.filter((one) => one.path === path).map(({ user }) => user);
  return { tabs, setTime, inBoth, notice, usersOf };
}

export async function expectOneSessionInTwoTabs(browser, url, api) {
  const { tabs, setTime, inBoth, notice, usersOf } = await twoTabs(browser, url, api);
  const [first, second] = tabs;
  await expectFitAndQuiet(first);
  await expect.poll(() => first.evaluate('document.activeElement.tagName')).not.toBe('BODY');

  await first.waitForTimeout(1500); // Time for the keys of signing in to be written.
  await setTime(25);
  await first.reload();
  await inBoth((tab) => notice(tab).toEqual([expect.stringMatching(/signed out in 00:[0-2]/)]));
  expect(await first.evaluate('document.activeElement.textContent.trim()')).toBe('Stay signed in');
  expect(await first.textContent('dialog [aria-live]')).toMatch(/Less than [123]0 seconds left/);
  const keepAlives = usersOf('/keep-alive').length;
  await first.keyboard.press('Enter');
  await inBoth((tab) => notice(tab).toEqual([]));
  await expect.poll(() => usersOf('/keep-alive').slice(keepAlives)).toEqual(['Ada']);

  await first.waitForTimeout(1500);
  await setTime(55);
  await inBoth((tab) => notice(tab).toHaveLength(1));
  await second.keyboard.press('Escape');
  await inBoth((tab) => notice(tab).toEqual([]));

  await setTime(200);
  await inBoth((tab) => status(tab).toBe('Signed out'));
  await expect.poll(() => api.sessions.size).toBe(0);
  await first.waitForTimeout(2000); // Time for a second one to show itself.
  expect(usersOf('/revoke')).toEqual(['Ada']);

  await second.reload();
  await press(second, 'Sign in as Bo');
  await inBoth((tab) => status(tab).toBe('Signed in as Bo'));
  await press(second, 'Sign out');
  await inBoth((tab) => status(tab).toBe('Signed out'));
  await expect.poll(() => [usersOf('/revoke'), api.sessions.size]).toEqual([['Ada', 'Bo'], 0]);
}

export async function expectNoKeepAliveUntouched({ newProfile, open }, url, api) {
  const { tabs, setTime, usersOf } = await twoTabs({ newProfile, open }, url, api);
  await tabs[0].waitForTimeout(1500);
  const before = usersOf('/keep-alive').length;
  for (const seconds of [12, 24, 36, 60])
    await setTime(seconds).then(() => tabs[0].waitForTimeout(1200));
  await expect.poll(() => usersOf('/revoke')).toEqual(['Ada']);
  expect(usersOf('/keep-alive')).toHaveLength(before);
}

export async function expectEnterTwiceToStay(browser, url, api) {
  const { tabs, setTime, notice } = await twoTabs(browser, url, api);
  const [page] = tabs;
  await page.getByRole('button', { name: 'Sign out', exact: true }).focus();
  await page.waitForTimeout(1500);
  await setTime(25);
  await notice(page).toHaveLength(1);
  await page.keyboard.press('Enter');
  await notice(page).toEqual([]);
  await page.keyboard.press('Enter');
  await page.waitForTimeout(500);
  await status(page).toBe('Signed in as Ada');
}

/** `switchUser` signs Bo in, in the tab that it is given. */
export async function expectSecondUserToTakeOver(browser, url, api, switchUser) {
  const { tabs, inBoth } = await twoTabs(browser, url, api);
  await tabs[1].evaluate('window.wasAdas = true');
  await Promise.all([tabs[1].waitForEvent('load'), switchUser(tabs[0])]);
  await inBoth((tab) => status(tab).toBe('Signed in as Bo'));
  expect(await tabs[1].evaluate('window.wasAdas')).toBeUndefined();
  await expect.poll(() => [...api.sessions.values()].map(({ user }) => user)).toEqual(['Bo']);
}

export async function expectRefusedKeepAliveToSignOut(browser, url, api) {
  const { tabs, setTime } = await twoTabs(browser, url, api, { expectedErrors: [/401/, /401/] });
  await tabs[1].close();
  await tabs[0].waitForTimeout(1500);
  api.sessions.clear();
  await setTime(12);
  await tabs[0].keyboard.press('a');
  await status(tabs[0]).toBe('Signed out');
  await expect.poll(() => api.requests.at(-1).path).toBe('/revoke');
}
