import p5 from 'p5';
import { formatTime, StopBehavior } from 'rxjs-countdown-timer';
import { registerCountdownTimer } from 'rxjs-countdown-timer/p5';
import { AMBER, BLUE, GREY, PINK } from '../palette.js';

registerCountdownTimer(p5);

const SETTINGS = [
  { interval: 100, duration: 4000, color: PINK },
  { interval: 500, duration: 8000, color: BLUE },
  { interval: 1000, duration: 12_000, color: AMBER },
];
const readouts = document.querySelectorAll('[role=timer]');
const buttons = document.querySelectorAll('.columns button');

new p5((p) => {
  // By id. These are the page's only timers, so their ids are 0, 1 and 2.
  const timesLeft = [];
  const finished = [];

  function setTimeLeft(id, timeLeft) {
    timesLeft[id] = timeLeft;
    readouts[id].textContent = formatTime(timeLeft, { pattern: 's.S' });
  }

  function setFinished(id, isFinished) {
    if (finished[id] === isFinished) return;
    finished[id] = isFinished;
    const sentences = finished.flatMap((is, index) => (is ? `Timer ${index} has finished` : []));
    document.querySelector('[role=status]').textContent =
      sentences.join('. ') || 'None has finished';
  }

  function addTimer({ interval, duration }) {
    const timer = p.createCountdownTimer().configure(interval, duration);
    const id = timer.getId();
    timer.state$.subscribe(({ status, elapsed }) => {
      buttons[id].textContent = `${status === 'running' ? 'Pause' : 'Start'} ${id}`;
      if (elapsed === 0) setTimeLeft(id, duration);
      setFinished(id, status === 'finished');
    });
    buttons[id].onclick = () =>
      timer.isRunning() ? timer.stop(StopBehavior.STOP_IMMEDIATELY) : timer.start();
    return timer;
  }

  p.setup = () => {
    p.createCanvas(600, 200);
    const timers = SETTINGS.map(addTimer);
    document.querySelector('#start').onclick = () => timers.forEach((timer) => timer.start());
    document.querySelector('#reset').onclick = () => timers.forEach((timer) => timer.cancel());
  };

  p.onTickEvent = (timer, timeLeft) => setTimeLeft(timer.getId(), timeLeft);

  p.onFinishEvent = (timer) => setTimeLeft(timer.getId(), 0);

  p.draw = () => {
    p.clear();
    p.noFill();
    p.strokeWeight(20);
    SETTINGS.forEach(({ duration, color }, id) => {
      const x = 100 + id * 200;
      const share = timesLeft[id] / duration;
      p.stroke(share === 1 ? color : GREY);
      p.circle(x, 100, 150);
      p.stroke(color);
      if (share > 0 && share < 1) p.arc(x, 100, 150, 150, -p.HALF_PI, share * p.TAU - p.HALF_PI);
    });
  };
}, 'canvas');
