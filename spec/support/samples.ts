import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The first block of code under a heading of the manual, as it stands there. */
export function sample(page, heading) {
  const text = readFileSync(join(import.meta.dirname, '../..', page), 'utf8');
  const start = text.indexOf(`# ${heading}\n`);
  if (start < 0) throw new Error(`${page} has no heading "${heading}".`);
  return /^```\w+\n([^]*?)^```/m.exec(text.slice(start))[1];
}
