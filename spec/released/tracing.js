// A trace lists all that a program saw during one seeded scenario. Each line is an object with the
// clock's `time`, the name of an `event`, and further fields by name.

/** A generator of our own, since a library's sequence may change with its version. */
export function randomFrom(seed) {
  let value = seed * 7919 + 1;
  const below = (limit) => (value = (value * 48_271) % 2_147_483_647) % limit;
  return { below, pick: (...choices) => choices[below(choices.length)] };
}

/** What each of a timer's getters returns. */
export const readings = (timer) => ({
  isRunning: timer.isRunning(),
  isPaused: timer.isPaused(),
  tickInterval: timer.getTickInterval(),
  timerDuration: timer.getTimerDuration(),
  untilNextEvent: timer.getTimeLeftUntilNextEvent(),
  untilFinish: timer.getTimeLeftUntilFinish(),
  state: timer.getState(),
  snapshot: timer.snapshot(),
});

/** The lines of a trace, and the ways to add to them. `clock.time` dates each line. */
export function createTrace(clock) {
  const lines = [];
  const note = (event, fields) => lines.push(storable({ time: clock.time, event, ...fields }));
  function listenTo(timer, threshold, source) {
    timer.state$.subscribe((state) => note('state', { ...source, ...state }));
    timer.tick$.subscribe((timeLeft) => note('tick', { ...source, timeLeft }));
    timer.finish$.subscribe(() => note('finish', source));
    timer.whenTimeLeft(threshold).subscribe(() => note('threshold', source));
  }
  return { lines, note, listenTo };
}

/** A copy that JSON can hold. A float holds today's date to a four-thousandth, so it is rounded. */
function storable(value) {
  if (typeof value === 'number') {
    return Number.isFinite(value) ? Number((value + 0.0013).toFixed(2)) + 0 : String(value);
  }
  if (typeof value !== 'object' || value === null) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, storable(field)]));
}
