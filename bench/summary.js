// The table of measurements in docs/benchmark.md.

import { COLUMNS, table } from './report.js';
import { medianOf } from './statistics.js';

const OURS = /^(default|batch|worker|inject|use|CountdownText)/;

/** The job, its workload, what its cases' names begin with, and the measure. */
const ROWS = [
  ['1,000 deadlines on whole seconds, Angular', 'list', 'zoneless, whole seconds: ', 'task'],
  ['1,000 scattered deadlines, Angular', 'list', 'zoneless, scattered: ', 'task'],
  ['1,000 scattered deadlines, React', 'list', 'React, scattered: ', 'task'],
  ['1,000 scattered tags with no set-up, Angular', 'tags', 'zoneless, no set-up: ', 'task'],
  ['', 'tags', 'zoneless, no set-up: ', 'mount'],
  ['1,000 scattered tags with no set-up, React', 'tags', 'React, no set-up: ', 'task'],
  ['', 'tags', 'React, no set-up: ', 'mount'],
  ['', 'tags', 'React, no set-up: ', 'navigation'],
  ['Idle timeout', 'idle', '', 'task'],
  ['', 'idle', '', 'sent'],
  ['', 'idle', '', 'late'],
  ['', 'idleFaults', '', 'faults'],
  ['A timer in a hidden tab', 'hidden', '', 'error'],
  ['One timer', 'single', '', 'error'],
  ['10,000 timers', 'load', '', 'error'],
  ['', 'load', '', 'cpu'],
  ['', 'load', '', 'heap'],
];

const short = (value) => value.toLocaleString('en', { maximumSignificantDigits: 2 });

export function summary(results) {
  const rows = ROWS.map(([job, workload, prefix, measure]) => {
    const cells = Object.entries(results[workload])
      .filter(([name]) => name.startsWith(prefix))
      .map(([label, rounds]) => {
        const name = label.slice(prefix.length);
        const isJudged = measure === 'task' && 'wrong' in rounds[0] && name !== 'floor';
        const wrong = isJudged ? ` (${Math.round(medianOf(rounds, 'wrong'))}% wrong)` : '';
        return `${name} **${short(medianOf(rounds, measure))}**${wrong}`;
      });
    const [ours, others] = [true, false].map((is) =>
      cells.filter((cell) => OURS.test(cell) === is),
    );
    return [job, COLUMNS[measure], ours.join(', '), others.join(', ')];
  });
  return table(['Job', 'Measure', 'This library', 'Others'], rows);
}
