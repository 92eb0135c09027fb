import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Keeps the browser from making requests of its own. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/** The browser named by CHROMIUM, or else the one on the PATH. */
export function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM ?? onPath.find(isExecutable);
  if (!path) throw new Error('No Chromium on the PATH. Install it, or set CHROMIUM to its path.');
  return path;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: QUIET_FLAGS,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
