import { expect, it } from 'vitest';
import { diagram } from './marbles.js';

it('fails a diagram that is wrong by one frame', () => {
  expect(diagram({ timer: [2, 2], commands: 's', events: '--F' })).not.toThrow();
  expect(diagram({ timer: [2, 2], commands: 's', events: '---F' })).toThrow(/equal/);
});

it.each(['states', 'readings'])('fails a diagram whose %s have one wrong field', (row) => {
  const rows = { timer: [2, 2], commands: '-s', events: '---F', [row]: 'ir-f' };
  const values = { i: { status: 'idle' }, r: { status: 'running' }, f: { timeLeft: 0 } };
  expect(diagram({ ...rows, values })).not.toThrow();
  expect(diagram({ ...rows, values: { ...values, f: { timeLeft: 1 } } })).toThrow(/equal/);
});
