import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findChromium, QUIET_FLAGS } from './chromium.js';
import { serve } from './serve.js';

/** Gives a spec file a browser. A console error on a page it opens fails the test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_FLAGS });
  });
  afterAll(() => browser.close());

  async function open(url, { expectedError, beforeLoad, ...pageOptions } = {}) {
    const page = await browser.newPage({ locale: 'en-US', ...pageOptions });
    await page.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual(expectedError ? [expect.stringMatching(expectedError)] : []);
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

  return { open, openFiles };
}
