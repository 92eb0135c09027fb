import { expect } from 'vitest';

export const PHONE = { viewport: { width: 360, height: 740 } };

/** Reaches a button with Tab alone, and presses Enter on it. */
export async function press(page, name) {
  const button = page.getByRole('button', { name, exact: true });
  await button.waitFor();
  for (let tabs = 0; !(await button.evaluate((node) => node === document.activeElement)); tabs++) {
    expect(tabs, `Tab presses to reach "${name}"`).toBeLessThan(12);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
}

export const timers = (page) => expect.poll(() => page.getByRole('timer').allTextContents());
export const status = (page) => expect.poll(() => page.getByRole('status').textContent());

export async function expectFitAndQuiet(page) {
  const problems = await page.evaluate(() => ({
    overflow: document.documentElement.scrollWidth > innerWidth,
    announced: [...document.querySelectorAll('[role=timer]')].some((node) =>
      node.closest('[aria-live]:not([aria-live=off]), [role=status], [role=alert]'),
    ),
  }));
  expect(problems).toEqual({ overflow: false, announced: false });
}

/** Stops the page's clock. From then on, time passes only by `page.clock.runFor`. */
export async function holdClock(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(1_000_000);
}

export const textOf = (page, selector) => expect.poll(() => page.textContent(selector));

/** After each load, the page's `texts` are all that the element has held, painted or not. */
export function recordTexts(page, selector) {
  return page.addInitScript((selector) => {
    window.texts = [];
    const note = () => window.texts.push(document.querySelector(selector)?.textContent);
    new MutationObserver(note).observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  }, selector);
}
