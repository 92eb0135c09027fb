import p5 from 'p5';
import { formatTime, StopBehavior } from 'rxjs-countdown-timer';
import { registerCountdownTimer } from 'rxjs-countdown-timer/p5';
import { BLUE, GREY, PINK } from '../palette.js';

registerCountdownTimer(p5);

const DIALS = [
  { behavior: StopBehavior.STOP_IMMEDIATELY, color: PINK },
  { behavior: StopBehavior.STOP_AFTER_INTERVAL, color: BLUE },
];
const readouts = document.querySelectorAll('[role=timer]');
const labels = document.querySelectorAll('.state');

new p5((p) => {
  let timers;

  p.setup = () => {
    p.createCanvas(600, 260);
    timers = DIALS.map(() => p.createCountdownTimer().configure(1000, Infinity));

    const onClick = (selector, command) => {
      document.querySelector(selector).onclick = () =>
        timers.forEach((timer, index) => command(timer, DIALS[index].behavior));
    };
    onClick('#start', (timer) => timer.start());
    onClick('#stop', (timer, behavior) => timer.stop(behavior));
    onClick('#reset', (timer, behavior) => timer.reset(behavior));
  };

  p.draw = () => {
    p.clear();
    timers.forEach((timer, index) => {
      // getState() reads the clock, so the hand moves smoothly between ticks.
      const { elapsed, status, pending } = timer.getState();
      drawDial(150 + index * 300, elapsed, DIALS[index].color);
      readouts[index].textContent = formatTime(elapsed, { pattern: 'mm:ss.SS', round: 'down' });
      labels[index].textContent = pending ? `${pending} pending` : status;
    });
  };

  /** Ten seconds to a turn, with a mark for each tick. */
  function drawDial(x, elapsed, color) {
    p.push();
    p.translate(x, p.height / 2);
    p.noFill();
    p.stroke(GREY);
    p.strokeWeight(8);
    p.circle(0, 0, 236);
    for (let mark = 0; mark < 10; mark++) {
      p.line(0, -116, 0, -100);
      p.rotate(p.TAU / 10);
    }
    p.rotate((elapsed / 10_000) * p.TAU);
    p.stroke(color);
    p.line(0, 18, 0, -88);
    p.fill(color);
    p.circle(0, 0, 12);
    p.pop();
  }
}, 'canvas');
