const [LEFT, TOP, BOTTOM] = [34, 32, 20];
const [LABEL_WIDTH, LINE_HEIGHT] = [54, 14];

/** Draws each series of `{ time, error }`, over a band for each `{ label, from, to }`. */
export function plot(svg, series, bands, now) {
  const { width, height } = svg.getBoundingClientRect();
  const errors = Object.values(series).flatMap((points) => points.map(({ error }) => error));
  const step = Math.ceil(Math.max(1000, ...errors) / 4000) * 1000;
  const span = Math.max(15_000, now);
  const x = (time) => LEFT + (time / span) * (width - LEFT - 2);
  const y = (error) => height - BOTTOM - (error / (4 * step)) * (height - TOP - BOTTOM);

  // A label goes on the first of two lines that has room for it, and is left out if neither has.
  const endsOfLines = [-Infinity, -Infinity];
  const shading = bands.map(({ label, from, to = now }) => {
    const band = `<rect x="${x(from)}" y="${TOP}" width="${x(to) - x(from)}" height="${y(0) - TOP}"/>`;
    const middle = Math.min(x((from + to) / 2), width - LABEL_WIDTH / 2);
    const line = endsOfLines.findIndex((end) => middle - LABEL_WIDTH / 2 >= end);
    if (line < 0) return band;
    endsOfLines[line] = middle + LABEL_WIDTH / 2;
    return `${band}<text class="label" x="${middle}" y="${TOP - 6 - line * LINE_HEIGHT}" text-anchor="middle">${label}</text>`;
  });
  const grid = [0, 1, 2, 3, 4].map(
    (row) =>
      `<line x1="${LEFT}" x2="${width}" y1="${y(row * step)}" y2="${y(row * step)}"/>
       <text x="${LEFT - 6}" y="${y(row * step) + 4}" text-anchor="end">${(row * step) / 1000} s</text>`,
  );
  const lines = Object.entries(series).map(([name, points]) => {
    const path = points.map(({ time, error }) => `${x(time)},${y(error)}`).join(' ');
    return `<polyline class="${name}" points="${path}"/>`;
  });
  const caption = `<text x="${width}" y="${height - 2}" text-anchor="end">Error over ${Math.round(span / 1000)} s</text>`;
  svg.innerHTML = [...shading, ...grid, ...lines.reverse(), caption].join('');
}
