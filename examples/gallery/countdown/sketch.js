import p5 from 'p5';
import { formatTime } from 'rxjs-countdown-timer';
import { registerCountdownTimer } from 'rxjs-countdown-timer/p5';
import { GREEN, GREY, PINK } from '../palette.js';

registerCountdownTimer(p5);

const SECONDS = 10;
const STATUSES = {
  idle: 'Ready',
  running: 'Counting down',
  paused: 'Stopped',
  finished: 'Finished',
};
const ACTIONS = { idle: 'Start', running: 'Stop', paused: 'Resume', finished: 'Start again' };
const show = (selector, text) => (document.querySelector(selector).textContent = text);

new p5((p) => {
  let secondsLeft;

  function setTimeLeft(timeLeft) {
    secondsLeft = timeLeft / 1000;
    show('[role=timer]', formatTime(timeLeft));
  }

  p.setup = () => {
    p.createCanvas(600, 300);
    const timer = p.createCountdownTimer().configure(1000, SECONDS * 1000);
    timer.state$.subscribe(({ status, elapsed, timeLeft }) => {
      show('[role=status]', STATUSES[status]);
      show('#toggle', ACTIONS[status]);
      if (elapsed > 0) return;
      setTimeLeft(timeLeft);
      show('#event', 'No event yet');
    });
    document.querySelector('#toggle').onclick = () =>
      timer.isRunning() ? timer.pause() : timer.start();
    document.querySelector('#reset').onclick = () => timer.cancel();
  };

  p.onTickEvent = (timer, timeLeft) => {
    setTimeLeft(timeLeft);
    show('#event', `onTickEvent(timer, ${timeLeft})`);
  };

  p.onFinishEvent = () => {
    setTimeLeft(0);
    show('#event', 'onFinishEvent(timer)');
  };

  p.draw = () => {
    p.clear();
    p.noStroke();
    p.translate(p.width / 2, p.height / 2);
    for (let light = 0; light < SECONDS; light++) {
      if (secondsLeft === 0) p.fill(GREEN);
      else p.fill(light < secondsLeft ? PINK : GREY);
      p.circle(0, -115, 52);
      p.rotate(p.TAU / SECONDS);
    }
  };
}, 'canvas');
