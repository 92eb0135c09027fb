/** A generator of our own, since a library's sequence may change with its version. */
export function randomFrom(seed) {
  let value = seed * 7919 + 1;
  const below = (limit) => (value = (value * 48_271) % 2_147_483_647) % limit;
  return { below, pick: (...choices) => choices[below(choices.length)] };
}

export const readings = (timer) => [
  timer.isRunning(),
  timer.isPaused(),
  timer.getTickInterval(),
  timer.getTimerDuration(),
  timer.getTimeLeftUntilNextEvent(),
  timer.getTimeLeftUntilFinish(),
  ...Object.values(timer.getState()),
  ...Object.values(timer.snapshot()),
];

/** A float holds today's date to about a four-thousandth, so fractions differ in the last places. */
export const rounded = (value) =>
  typeof value === 'number' ? Number((value + 0.0013).toFixed(2)) : value;

/** Lines that begin with the clock's time, and the ways to add to them. */
export function notebook(clock) {
  const lines = [];
  const note = (...values) => lines.push([clock.time, ...values].map(rounded).join(' '));
  function listenTo(timer, level, ...name) {
    timer.state$.subscribe((state) => note(...name, 'state', ...Object.values(state)));
    timer.tick$.subscribe((timeLeft) => note(...name, 'tick', timeLeft));
    timer.finish$.subscribe(() => note(...name, 'finish'));
    timer.whenTimeLeft(level).subscribe(() => note(...name, 'level'));
  }
  return { lines, note, listenTo };
}
