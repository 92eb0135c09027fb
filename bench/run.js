// npm run bench -- [workload ...] [--rounds 3] [--write]

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { findChromium } from '../spec/support/chromium.js';
import { machineLine, report, table } from './report.js';
import { budgetRows, peerRows, sizeRows } from './size.js';
import { summary } from './summary.js';
import { workloads } from './workloads.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, write: { type: 'boolean' } },
});
const known = Object.keys(workloads);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`Unknown workload "${unknown}". Choose from ${known.join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.rounds)) {
  throw new Error(`Invalid --rounds "${values.rounds}". Pass a whole number of at least 1.`);
}
if (values.write && positionals.length) throw new Error('--write needs every workload. Name none.');

const chosen = positionals.length ? positionals : known;
const browser = chosen.some((name) => workloads[name].needsBrowser) ? browserVersion() : undefined;

const rounds = Number(values.rounds);
const results = {};
for (const workload of chosen) {
  const { cases, measure, needsBrowser } = workloads[workload];
  if (needsBrowser && !browser) continue;
  results[workload] = Object.fromEntries(cases.map((name) => [name, []]));
  // Interleaved, so that a slow spell of the machine falls on all alike.
  for (let round = 1; round <= rounds; round++) {
    const minutes = (performance.now() / 60_000).toFixed(1);
    console.error(`${minutes} min: ${workload}, round ${round} of ${rounds}`);
    for (const name of cases) results[workload][name].push(await measure(name));
  }
}

const markdown = report(results, await budgetRows(), browser);
console.log(await format(markdown, { parser: 'markdown' }));

if (values.write) {
  const sizes = table(['Size for this job', 'This library', 'Others'], await peerRows());
  const method = `${machineLine(browser)} Each figure is the median of ${rounds} rounds.`;
  await writeResults('../docs/benchmark.md', [summary(results), method, sizes].join('\n\n'));
  const heads = ['Import', 'With RxJS', 'Without RxJS'];
  await writeResults('../README.md', table(heads, await sizeRows()));
}

async function writeResults(path, text) {
  const page = new URL(path, import.meta.url);
  const between = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;
  const formatted = await format(text, { parser: 'markdown' });
  writeFileSync(page, readFileSync(page, 'utf8').replace(between, `\n${formatted}\n`));
}

function browserVersion() {
  try {
    execFileSync('xvfb-run', ['--help']);
    return execFileSync(findChromium(), ['--version'], { stdio: 'pipe' }).toString().split('.')[0];
  } catch (error) {
    if (values.write) throw error;
    console.error('Leaving out the workloads that need Chromium and xvfb-run.');
  }
}
