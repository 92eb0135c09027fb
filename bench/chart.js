import { medianOf, rounded } from './statistics.js';
import { OURS } from './workloads.js';

const PANELS = {
  error: 'p99 finish error, ms',
  cpu: 'CPU per tick, µs',
  heap: 'Heap per timer, bytes',
};
const [LABELS, PANEL, LONGEST_BAR, TOP, ROW] = [150, 220, 155, 72, 28];

/** An SVG of the 10,000-timer medians: a panel of bars for each measure. */
export function chart(load) {
  const names = Object.keys(load);
  const middle = (row) => TOP + row * ROW + 14;

  const panels = Object.entries(PANELS).flatMap(([measure, title], column) => {
    const x = LABELS + column * PANEL;
    const values = names.map((name) => medianOf(load[name], measure));
    const bars = values.map((value, row) => {
      const width = Math.max(1, Math.round((value / Math.max(...values)) * LONGEST_BAR));
      const fill = OURS.includes(names[row]) ? '#c2185b' : '#a9b1c2';
      return (
        `<rect x="${x}" y="${middle(row) - 14}" width="${width}" height="18" fill="${fill}"/>` +
        `<text x="${x + width + 6}" y="${middle(row)}">${rounded(value)}</text>`
      );
    });
    return [`<text x="${x}" y="${TOP - 12}" font-weight="600">${title}</text>`, ...bars];
  });

  const [width, height] = [LABELS + 3 * PANEL, TOP + names.length * ROW + 8];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1c2333">
<rect width="${width}" height="${height}" fill="white"/>
<text x="16" y="28" font-size="16" font-weight="600">10,000 timers of 5 s, ticking every 100 ms. Shorter is better.</text>
${names.map((name, row) => `<text x="16" y="${middle(row)}">${name}</text>`).join('\n')}
${panels.join('\n')}
</svg>
`;
}
