import { postsFrom } from './launch.js';
import { bundle, html, POST } from './serve.js';

/** Chromium spares a hidden page for its first 10 seconds. */
export const GRACE = 12_000;

/** `source` defines an async function `measure`. This runs it in a hidden tab, for its result. */
export async function inHiddenTab(source, { browser = 'chromium', preferences } = {}) {
  const script = await bundle(`${source} ${POST}
    setTimeout(async () => post({ result: await measure(), visibility: document.visibilityState }), ${GRACE});`);
  const files = { '/': html(), '/hidden': html('/main.js'), '/main.js': script };
  const [report] = await postsFrom(browser, files, { paths: ['/', '/hidden'], preferences });
  if (report.visibility !== 'hidden') {
    throw new Error(`Expected a report from a hidden tab, got ${JSON.stringify(report)}.`);
  }
  return report.result;
}
