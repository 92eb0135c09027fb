// One measurement, in a process of its own:
//   node --expose-gc bench/measure.js <timing|heap|churn|joining|keys> <contender> <count> <interval> <duration>

import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Subject } from 'rxjs';
import { CountdownTimer, CountdownTimerService, persist } from 'rxjs-countdown-timer';
import { nodeContenders } from './node-contenders.js';
import { quantile } from './statistics.js';

const [kind, name, ...numbers] = process.argv.slice(2);
const [count, interval, duration] = numbers.map(Number);
const start = nodeContenders[name];
const ignore = () => {};

function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function timing() {
  const errors = new Float64Array(count);
  const finishes = new Uint32Array(count);
  let ticks = 0;
  const onTick = () => ticks++;
  await sleep(100); // Lets the work of loading die down.

  for (let i = 0; i < count; i++) {
    const deadline = performance.now() + duration;
    start(interval, duration, onTick, () => {
      errors[i] = Math.abs(performance.now() - deadline);
      finishes[i]++;
    });
  }
  const cpuAtStart = process.cpuUsage();
  await once(process, 'beforeExit');
  const { user, system } = process.cpuUsage(cpuAtStart);

  const wrong = finishes.filter((times) => times !== 1).length;
  if (wrong) throw new Error(`${wrong} timers of ${name} did not finish exactly once.`);
  return { error: quantile(errors, 0.99), cpu: (user + system) / ticks, ticks: ticks / count };
}

/** Apart from the timing, which forced collections would disturb. */
async function heap() {
  const timers = Array(count).fill(null);
  const before = heapUsed();
  for (let i = 0; i < count; i++) timers[i] = start(interval, duration, ignore, ignore);
  await sleep(interval * 2.5);
  return { heap: (heapUsed() - before) / timers.length };
}

function churn() {
  const service = new CountdownTimerService();
  const applet = { onTickEvent: ignore, onFinishEvent: ignore };
  const heapAfterRounds = () => {
    for (let i = 0; i < count; i++) {
      service.getNewCountdownTimer(applet).configure(interval, duration).start().dispose();
    }
    return heapUsed();
  };
  const warm = heapAfterRounds(); // Compiled code is on the heap too.
  return { growth: heapAfterRounds() - warm };
}

function joining() {
  const joinAndLeave = () => {
    const timer = new CountdownTimer().configure(interval, duration).start();
    const others = { Subject: new Subject(), whenTimeLeft: timer.whenTimeLeft(interval) };
    const stream = others[name] ?? timer[name];
    const began = performance.now();
    const subscriptions = Array.from({ length: count }, () => stream.subscribe(ignore));
    for (const subscription of subscriptions) subscription.unsubscribe();
    return performance.now() - began;
  };
  joinAndLeave(); // The first time also pays for compiling.
  return { time: joinAndLeave() };
}

/** As many commands are timed however many keys there are, after as many to warm up. */
function keys() {
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  const timers = Array.from({ length: count }, (_, key) => {
    const timer = new CountdownTimer().configure(interval, duration).seek(0);
    persist(timer, `timer-${key}`, { storage });
    return timer;
  });
  const commands = 20_000;
  const giveAll = () => {
    const began = performance.now();
    for (let i = 0; i < commands; i++) timers[i % count].addTime(1);
    return ((performance.now() - began) * 1000) / commands;
  };
  giveAll();
  return { command: giveAll() };
}

console.log(JSON.stringify(await { timing, heap, churn, joining, keys }[kind]()));
process.exit();
