import { expect, it } from 'vitest';
import { areSameData, valueOf } from '../../src/controllers/data.js';
import { NO_SETTINGS } from '../../src/machine/settings.js';

const settings = (more) => ({ ...NO_SETTINGS, tickInterval: 1000, duration: 5000, ...more });

it.each([
  ['unknown', NO_SETTINGS],
  ['duration 5000', settings()],
  ['duration 5000 overtime', settings({ overtime: true })],
  ['until 9000', settings({ until: 9000 })],
  ['until 9000 overtime', settings({ until: 9000, overtime: true })],
  ['since 0', settings({ since: 0, duration: Infinity })],
])('stores the value "%s"', (text, given) => {
  expect(valueOf(given)).toBe(text);
});

it.each([
  ['nothing', {}, true],
  ['autoStart', { autoStart: true }, false],
  ['the runId', { runId: 2 }, false],
  ['the value', { settings: settings({ duration: 8000 }) }, false],
  ['the interval', { settings: settings({ tickInterval: 100 }) }, false],
])('tells whether data is the same when %s differs', (_, difference, isSame) => {
  const data = () => ({ settings: settings(), runId: 1, autoStart: false });
  expect(areSameData(data(), { ...data(), ...difference })).toBe(isSame);
});
