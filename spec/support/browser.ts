import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';
import { serve } from './serve.js';

/** Gives a spec file a browser. A console error on a page it opens fails the test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  /** Pages that are opened in one profile are tabs of one browser, and share its storage. */
  async function newProfile(options) {
    const profile = await browser.newContext({ locale: 'en-US', ...options });
    onTestFinished(() => profile.close());
    await profile.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    return profile;
  }

  async function open(url, { expectedErrors = [], beforeLoad, profile, ...profileOptions } = {}) {
    const page = await (profile ?? (await newProfile(profileOptions))).newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual(expectedErrors.map((error) => expect.stringMatching(error)));
    });
    await beforeLoad?.(page);
    await page.goto(url);
    return page;
  }

  async function openFiles(files, { headers, ...options } = {}) {
    const server = await serve(files, headers);
    onTestFinished(() => server.close());
    return open(server.url, options);
  }

  return { newProfile, open, openFiles };
}
