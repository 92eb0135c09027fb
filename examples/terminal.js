import { CountdownTimer } from 'rxjs-countdown-timer';

const BAR_WIDTH = 30;
const { stdout } = process;

function drawBar({ progress, timeLeft }) {
  const bar = '█'.repeat(Math.round(progress * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  stdout.write(`\r${bar} ${(timeLeft / 1000).toFixed(1)} s`);
}

function printLine({ timeLeft }) {
  console.log(`${timeLeft / 1000} s left`);
}

const tickInterval = stdout.isTTY ? 100 : 1000;
const timer = new CountdownTimer().set({ duration: 3000, tickInterval }).start();

timer.state$.subscribe(stdout.isTTY ? drawBar : printLine);
timer.finish$.subscribe(() => console.log(stdout.isTTY ? '\nFinished' : 'Finished'));
