// What the idle timeout's two examples, in Angular and in React, must both do.

import { expect } from 'vitest';
import { expectFitAndQuiet, PHONE, press, status } from './page-checks.js';

export async function expectOneSessionInTwoTabs({ newProfile, open }, url) {
  // The clock runs, and is set forward over the idle spells.
  const profile = await newProfile(PHONE);
  const setTime = (seconds) => profile.clock.setSystemTime(seconds * 1000);
  await setTime(0);
  const tabs = [await open(url, { profile }), await open(url, { profile })];
  const [first, second] = tabs;
  const inBoth = (check) => Promise.all(tabs.map(check));
  const notice = (tab) => expect.poll(() => tab.getByRole('alertdialog').allTextContents());
  const count = async (path) => (await inBoth((tab) => tab.getByText(path).count())).sort();

  await status(first).toBe('You are signed out.');
  await press(first, 'Sign in');
  await inBoth((tab) => status(tab).toBe('You are signed in.'));
  await expectFitAndQuiet(first);

  await setTime(20);
  await first.reload();
  await inBoth((tab) => notice(tab).toEqual([expect.stringMatching(/signed out in 00:[12]/)]));
  expect(await first.evaluate('document.activeElement.textContent.trim()')).toBe('Stay signed in');
  await first.keyboard.press('Enter');
  await inBoth((tab) => notice(tab).toEqual([]));
  await expect.poll(() => first.getByText('/api/keep-alive').count()).toBe(1);

  await setTime(50);
  await inBoth((tab) => notice(tab).toHaveLength(1));
  await second.keyboard.press('Escape');
  await inBoth((tab) => notice(tab).toEqual([]));

  await setTime(200);
  await inBoth((tab) => status(tab).toBe('You are signed out.'));
  await expect.poll(() => count('/api/revoke')).toEqual([0, 1]);
  await first.waitForTimeout(2000); // Time for a second one to show itself.
  expect(await count('/api/revoke')).toEqual([0, 1]);

  await second.reload();
  await press(second, 'Sign in');
  await inBoth((tab) => status(tab).toBe('You are signed in.'));
  await press(second, 'Sign out');
  await inBoth((tab) => status(tab).toBe('You are signed out.'));
}
