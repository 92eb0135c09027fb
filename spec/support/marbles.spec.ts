import { expect, it } from 'vitest';
import { diagram } from './marbles.js';

it('fails a diagram that is wrong by one frame', () => {
  expect(diagram({ timer: [2, 2], commands: 's', events: '--F' })).not.toThrow();
  expect(diagram({ timer: [2, 2], commands: 's', events: '---F' })).toThrow(/equal/);
});
