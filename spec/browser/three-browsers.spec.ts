import { expect, it } from 'vitest';
import { postsFrom } from '../support/launch.js';
import { bundle, html, POST } from '../support/serve.js';

const CHECKS = `
  import { firstValueFrom } from 'rxjs';
  import { CountdownTimer, describeTime, formatTime } from 'rxjs-countdown-timer';
  import { workerScheduler } from 'rxjs-countdown-timer/worker';
  import { readable, refused } from './spec/support/deadlines.js';
  ${POST}

  async function countAndPause() {
    const timer = new CountdownTimer().set({ duration: 2500 }).start();
    const displays = [];
    timer.state$.subscribe(({ status, timeLeft }) => displays.push(status + ' ' + formatTime(timeLeft)));
    await firstValueFrom(timer.tick$);
    const { timeLeft } = timer.pause().getState();
    await new Promise((resolve) => setTimeout(resolve, 1200));
    const kept = timer.getState().timeLeft === timeLeft;
    await firstValueFrom(timer.start().finish$);
    return { displays, kept };
  }

  function read(until) {
    try {
      return new CountdownTimer().set({ until }).snapshot().until;
    } catch (error) {
      return error.message;
    }
  }

  // With the page's own timers switched off, only the worker can bring the finish.
  async function countInWorker() {
    window.setInterval = () => 0;
    await firstValueFrom(new CountdownTimer({ scheduler: workerScheduler }).configure(50, 300).start().finish$);
    return 'finished';
  }

  (async () => post({
    ...(await countAndPause()),
    misread: readable().filter(([text, instant]) => read(text) !== instant),
    notRefused: refused.filter(([text, cause]) => !String(read(text)).includes(cause)),
    words: [describeTime(93_600_000, { locale: 'en' }), describeTime(120_000, { locale: 'ru' })],
    worker: await countInWorker(),
  }))().catch((error) => post(String(error)));`;

it.each(['chromium', 'firefox', 'webkit'])(
  'counts, pauses, reads, describes and uses a worker in %s',
  async (name) => {
    const [report] = await postsFrom(name, {
      '/': html('/main.js'),
      '/main.js': await bundle(CHECKS),
    });
    expect(report).toEqual({
      displays: [
        'running 00:03',
        'running 00:02',
        'paused 00:02',
        'running 00:02',
        'running 00:01',
        'finished 00:00',
      ],
      kept: true,
      misread: [],
      notRefused: [],
      words: ['1 day, 2 hours', '2 минуты'],
      worker: 'finished',
    });
  },
);

/** The first tab begins a run and reloads. Each tab posts what it received, a while after the finish. */
const SESSION = `
  import { CountdownTimer, persist } from 'rxjs-countdown-timer';
  ${POST}
  const timer = new CountdownTimer().set({ duration: 6000 });
  const received = { finishes: 0, once: 0 };
  persist(timer, 'session').finishOnce$.subscribe(() => received.once++);
  timer.state$.subscribe(() => {
    const { status, savedAt, duration, elapsed } = timer.snapshot();
    if (status === 'running') received.deadline = savedAt + duration - elapsed;
  });
  timer.finish$.subscribe(() => received.finishes++ || setTimeout(post, 2500, received));
  if (location.pathname === '/' && !sessionStorage.deadline) {
    setTimeout(() => {
      timer.start();
      sessionStorage.deadline = received.deadline;
      setTimeout(() => location.reload(), 1000);
    }, 2000);
  }
  received.beforeReload = Number(sessionStorage.deadline);`;

it.each([
  ['firefox', ['/', '/other']],
  ['webkit', ['/']],
])('keeps one run through a reload in %s, with the tabs %o', async (name, paths) => {
  const files = {
    '/': html('/main.js'),
    '/other': html('/main.js'),
    '/main.js': await bundle(SESSION),
  };
  const posts = await postsFrom(name, files, { paths, count: paths.length });
  const deadline = posts.find((tab) => tab.beforeReload).beforeReload;
  expect(posts).toMatchObject(paths.map(() => ({ finishes: 1, deadline })));
  expect(posts.reduce((sum, { once }) => sum + once, 0)).toBe(1);
});
