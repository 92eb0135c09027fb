import { formatTime } from 'rxjs-countdown-timer';
import { contenders } from './contenders.js';
import { plot } from './plot.js';

const DURATION = 120_000;
const find = (selector) => document.querySelector(selector);
const say = (message) => (find('[role=status]').textContent = message);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

let race;

function begin() {
  race?.runners.forEach((runner) => runner.pause());
  let startedAt;
  const now = () => (startedAt === undefined ? 0 : performance.now() - startedAt);
  const current = (race = { now, pausedFor: 0, isPausing: false, series: {}, bands: [] });

  current.runners = Object.entries(contenders).map(([name, create]) => {
    current.series[name] = [];
    const show = (timeLeft) => {
      // At zero, a countdown keeps the error of its last tick.
      const error = timeLeft > 0 ? timeLeft - trueTimeLeft() : current.series[name].at(-1).error;
      current.series[name].push({ time: now(), error });
      find(`#${name} [role=timer]`).textContent = formatTime(timeLeft, 'm:ss.S');
      find(`#${name} .error`).textContent = `${Math.abs(error / 1000).toFixed(2)} s off`;
      plot(find('svg'), current.series, current.bands, now());
      if (name === 'ours' && timeLeft === 0) setFinished(true);
    };
    show(DURATION);
    return create(DURATION, show);
  });
  // Only now, so that the time it took to draw the page counts against nobody.
  startedAt = performance.now();
  current.runners.forEach((runner) => runner.resume());
  setFinished(false);
}

function setFinished(isFinished) {
  find('#block').disabled = find('#pause').disabled = isFinished;
  say(isFinished ? 'Finished' : 'Running');
}

function trueTimeLeft() {
  return DURATION - (race.now() - race.pausedFor);
}

/** Shades the plot from now until the returned function is called, which returns the time between. */
function mark(label) {
  const { now, bands } = race;
  const band = { label, from: now() };
  bands.push(band);
  return () => (band.to = now()) - band.from;
}

function block() {
  const end = mark('blocked');
  const until = performance.now() + 2000;
  while (performance.now() < until);
  end();
  say('Running, after a block');
}

async function pauseInMidSecond() {
  const current = race;
  if (current.isPausing || trueTimeLeft() < 2000) return;
  current.isPausing = true;
  await sleep((trueTimeLeft() + 450) % 1000);
  if (race !== current || trueTimeLeft() <= 0) return;

  const end = mark('paused');
  current.runners.forEach((runner) => runner.pause());
  say('Paused for a second');
  await sleep(1000);
  if (race !== current) return;

  current.pausedFor += end();
  current.runners.forEach((runner) => runner.resume());
  current.isPausing = false;
  say('Running');
}

let endHidden;
document.addEventListener('visibilitychange', () => {
  endHidden?.();
  endHidden = document.hidden ? mark('hidden') : undefined;
});
find('#block').onclick = block;
find('#pause').onclick = pauseInMidSecond;
find('#restart').onclick = begin;
begin();
