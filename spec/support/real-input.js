// A browser whose pointer and keyboard are real: xdotool drives them, on a display of its own.

import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { useRealTabs } from './real-tabs.js';

/** One tab that runs `source`, with ways to point at its elements and to type. */
export function useRealInput(browserName, source, files) {
  const { tabs } = useRealTabs(browserName, source, undefined, { names: ['a'], files });
  const [tab] = tabs;
  const xdotool = (...args) =>
    execFileSync('xdotool', args.map(String), { env: { ...process.env, ...tab.display() } });

  /** Where the page's top left corner is on the screen. The pointer finds that out. */
  let corner;
  async function findCorner() {
    await tab.run(
      `addEventListener('pointermove', (e) => (window.pointer = [e.clientX, e.clientY]))`,
    );
    for (let step = 0; !corner; step++) {
      xdotool('mousemove', 300 + (step % 2), 400);
      await sleep(300);
      const pointer = await tab.run('window.pointer');
      if (pointer) corner = [300 + (step % 2) - pointer[0], 400 - pointer[1]];
    }
  }

  async function moveTo(x, y) {
    if (!corner) await findCorner();
    xdotool('mousemove', corner[0] + x, corner[1] + y);
    await sleep(300);
  }

  return {
    run: tab.run,
    moveTo,
    async clickAt(x, y) {
      await moveTo(x, y);
      xdotool('click', 1);
      await sleep(300);
    },
    async type(text) {
      xdotool('type', text);
      await sleep(300);
    },
  };
}
