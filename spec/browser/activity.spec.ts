import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { useRealInput } from '../support/real-input.js';
import { bundle, html, serve } from '../support/serve.js';

const EDITOR = '<body style="margin:0"><textarea style="width:280px;height:130px"></textarea>';
const FILES = {
  '/editor': EDITOR,
  '/frameset': '<frameset><frame src="/outer"></frameset>',
  '/outer': '<body style="margin:0"><iframe src="/editor" style="border:0"></iframe>',
};
const PAGE = `
  import { idleTimeout, userActivity } from 'rxjs-countdown-timer';
  window.errors = [];
  onerror = (message) => errors.push(message);
  const loaded = (frame) => new Promise((resolve) => (frame.onload = () => resolve()));
  /** A frame in the top left corner. */
  function addFrame(src, parent = document.body) {
    window.frame = Object.assign(document.createElement('iframe'), src && { src });
    frame.style.cssText = 'position:fixed;left:0;top:0';
    parent.append(frame);
    return src && loaded(frame);
  }
  function watch() {
    window.watching?.unsubscribe();
    window.seen = [];
    window.watching = userActivity().subscribe(({ type }) => seen.push(type));
  }
  Object.assign(window, { addFrame, idleTimeout, loaded, watch, EDITOR: ${JSON.stringify(EDITOR)} });`;

let otherOrigin;
beforeAll(async () => void (otherOrigin = await serve(FILES)));
afterAll(() => otherOrigin.close());

describe.each(['chromium', 'firefox'])('in %s, real typing', (browser) => {
  const tab = useRealInput(browser, PAGE, FILES);
  const write = `frame.contentDocument.write(EDITOR); frame.contentDocument.close();`;

  async function typesSeen(setUp) {
    await tab.clickAt(400, 250);
    await tab.run(`(async () => { document.body.replaceChildren(); ${setUp} })()`);
    await tab.clickAt(60, 60);
    await tab.run('seen.length = 0');
    await tab.type('a');
    return tab.run('seen');
  }

  it.each([
    ['that was there first', `await addFrame('/editor'); watch();`],
    ['that is added later', `watch(); await addFrame('/editor');`],
    ['inside another', `watch(); await addFrame('/outer');`],
    [
      'that has navigated',
      `await addFrame('/outer'); watch(); frame.src = '/editor'; await loaded(frame);`,
    ],
    ['written with document.write', `watch(); addFrame(); ${write}`],
    ['written again', `await addFrame('/editor'); watch(); ${write}`],
    [
      'written and never closed',
      `await addFrame('/outer'); watch(); frame.contentDocument.write(EDITOR);`,
    ],
    [
      'that is an <object> which is added later',
      `watch();
      window.frame = Object.assign(document.createElement('object'), { data: '/editor' });
      frame.style.cssText = 'position:fixed;left:0;top:0;width:300px;height:150px';
      await loaded(document.body.appendChild(frame));`,
    ],
    [
      'that is a <frame> which has navigated',
      `await addFrame('/frameset'); watch();
      const inner = frame.contentDocument.querySelector('frame');
      inner.src = '/editor';
      await loaded(inner);`,
    ],
    [
      'in an open shadow root',
      `watch();
      const host = document.body.appendChild(document.createElement('div'));
      await addFrame('/editor', host.attachShadow({ mode: 'open' }));`,
    ],
  ])('counts in a frame %s', async (_, setUp) => {
    expect(await typesSeen(setUp)).toEqual(['keydown', 'beforeinput']);
  });

  it.each(['length = 3', 'length = 0', 'frames = null', 'Zone = "eu"', 'Zone = function () {}'])(
    'counts in a nested frame when the page and the outer frame have var %s',
    async (declaration) => {
      const name = declaration.split(' ')[0];
      const setUp = `await addFrame('/outer');
        window.original = Object.getOwnPropertyDescriptor(window, '${name}');
        for (const view of [window, frame.contentWindow]) view.eval('var ${declaration}');
        watch();`;
      const typed = await typesSeen(setUp);
      const errors = await tab.run(`
        original ? Object.defineProperty(window, '${name}', original) : delete window.${name};
        errors`);
      expect([typed, errors]).toEqual([['keydown', 'beforeinput'], []]);
    },
  );

  it('is not seen in a frame of another origin, which causes no error', async () => {
    expect(await typesSeen(`watch(); await addFrame('${otherOrigin.url}/outer');`)).toEqual([]);
    expect(await tab.run('watching.unsubscribe(), errors')).toEqual([]);
  });

  it('is unlike what scripts do, which does not count', async () => {
    const seen = await tab.run(`
      document.body.innerHTML = '<button></button><label><input type=checkbox></label><textarea></textarea>';
      watch();
      document.querySelector('button').click();
      document.querySelector('label').click();
      document.querySelector('textarea').focus();
      document.execCommand('insertText', false, 'Saved');
      seen`);
    expect([seen, await tab.run(`document.querySelector('textarea').value`)]).toEqual([
      [],
      'Saved',
    ]);
  });
});

describe('in WebKit', () => {
  const tab = useRealInput('webkit', PAGE, FILES);

  it('a page that scrolls under a resting pointer is no activity, but a real move is', async () => {
    await tab.run(`void (document.body.innerHTML = '<p style="height:40px">Row</p>'.repeat(500))`);
    await tab.run('watch()');
    await tab.moveTo(100, 100);
    await tab.run(`seen.length = 0; window.moves = 0;
      addEventListener('pointermove', () => moves++);
      window.scrolling = setInterval(() => scrollBy(0, 55), 400)`);
    await sleep(3000);
    expect(await tab.run('clearInterval(scrolling), [moves > 0, seen]')).toEqual([true, []]);
    await tab.moveTo(120, 100);
    expect(await tab.run('seen')).toContain('pointermove');
  });
});

describe('in Chromium', () => {
  const { openFiles } = useBrowser();
  const open = async (source) =>
    openFiles({ ...FILES, '/': html('/main.js'), '/main.js': await bundle(source) });

  it.each([
    ['with zone.js', `import 'zone.js';`],
    ['without it', ''],
  ])("the app's own capturing listeners can prevent a default, %s", async (_, imports) => {
    const page = await open(imports + PAGE);
    await page.evaluate(`{
      idleTimeout({ session: 1, duration: 60_000 });
      window.prevented = [];
      const prevent = (event) => (event.preventDefault(), prevented.push(event.defaultPrevented));
      addEventListener('keydown', prevent, true);
      addEventListener('wheel', prevent, { capture: true, passive: false });
    }`);
    await page.keyboard.press('a');
    await page.waitForTimeout(300); // The compositor must learn that the wheel has a listener.
    await page.mouse.wheel(0, 50);
    await expect.poll(() => page.evaluate('prevented')).toEqual([true, true]);
  });

  it('dispose() leaves no listener in any frame', async () => {
    const page = await open(PAGE);
    const devTools = await page.context().newCDPSession(page);
    async function listeners() {
      const expression = `[window, frames[0], frames[0][0]]
        .flatMap((view) => [view, view.document]).concat(frame)
        .map((target) => Object.values(getEventListeners(target)).flat().length)`;
      const options = { expression, includeCommandLineAPI: true, returnByValue: true };
      return (await devTools.send('Runtime.evaluate', options)).result.value;
    }
    await page.evaluate(`addFrame('/outer')`);
    const before = await listeners();
    await page.evaluate(`void (window.idle = idleTimeout({ session: 1, duration: 60_000 }))`);
    await page.evaluate(`frame.src = '/outer?again'; loaded(frame)`);
    await page.mouse.click(60, 60);
    expect(
      (await listeners()).filter((count, index) => count > before[index]).length,
    ).toBeGreaterThan(1);
    await page.evaluate('idle.dispose()');
    expect(await listeners()).toEqual(before);
  });
});
