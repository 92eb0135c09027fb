// What the specs of the manual's samples have in common.

import { fireEvent, render, screen } from '@testing-library/react';
import { createElement } from 'react';
import { beforeEach } from 'vitest';
import { useFrameworks } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSample } from './run-sample.js';

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

export const shown = () => document.body.textContent.replace(/\s+/g, ' ').trim();
export const mount = (type, props) => render(createElement(type, props));
export const click = (name) => fireEvent.click(screen.getByText(name));
export const iso = (ms) => new Date(EPOCH + ms).toISOString();

/** `said` lists what a sample logs or fetches, and whatever is passed to `say`, each with its time. */
export function usePage(page) {
  const said = [];
  useFrameworks();
  beforeEach(() => {
    said.length = 0;
    document.body.innerHTML = '';
  });
  const say = (text) => said.push(`${Date.now() - EPOCH}:${text}`);
  const fetch = async (url, { headers }) => say(`${url} ${headers.Authorization}`);
  const load = (heading, globals) =>
    runSample(page, heading, { console: { log: say }, fetch, ...globals });
  return { said, say, load };
}
