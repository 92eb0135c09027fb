import { expect, it } from 'vitest';
import { wake } from '../../src/machine/wake.js';
import { at, awaitingServer, overdue, PAUSE, running } from '../support/states.js';

it("emits nothing at the end while the server's time is awaited", () => {
  expect(wake(awaitingServer(overdue(9000, { until: 9000 }), 14_000)).events).toEqual([]);
});

it('emits a late finish in overtime after the latest tick', () => {
  expect(wake(overdue(12_500, { overtime: true })).events.slice(-2)).toEqual([
    { type: 'tick', timeLeft: -2000 },
    { type: 'finish' },
  ]);
});

it("shows a tick's own value, where the duration less the running time is not exact", () => {
  const settings = { duration: 1000, tickInterval: 0.1, align: 'end' };
  const [shown, , tick] = wake(overdue(999.9, settings)).events;
  expect([shown.state.timeLeft, tick.timeLeft]).toEqual([0.1, 0.1]);
});

it('skips the ticks that a pause came too late for', () => {
  const resumed = at(3500, at(3500, running(), PAUSE), { type: 'start' });
  expect(wake(resumed).events.map(({ type }) => type)).toEqual(['thresholds']);
});
