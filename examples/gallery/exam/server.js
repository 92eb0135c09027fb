// The server owns the exam. Pages only show what it reports, by server-sent events.

import { CountdownTimer } from 'rxjs-countdown-timer';

const MINUTE = 60_000;

function createExam() {
  // Each tick sends a report, so a page is corrected every five seconds.
  const timer = new CountdownTimer().set({ duration: 2 * MINUTE, tickInterval: 5000 });
  const listeners = new Set();
  let attempt;
  let submissions;

  function send(response) {
    const { timeLeft, duration } = timer.getState();
    const paused = timer.isPaused();
    const report = { attempt, submissions, timeLeft, duration, paused, now: Date.now() };
    response.write(`data: ${JSON.stringify(report)}\n\n`);
  }
  const sendToAll = () => listeners.forEach(send);
  timer.state$.subscribe(sendToAll);

  const commands = {
    pause: () => timer.pause(),
    resume: () => timer.isPaused() && timer.start(),
    extend: () => timer.addTime(5 * MINUTE),
    end: () => timer.addTime(-timer.getState().timeLeft),
    new() {
      [attempt, submissions] = [crypto.randomUUID(), 0];
      timer.restart();
    },
    submit() {
      submissions++;
      sendToAll();
    },
  };

  function listen(response) {
    if (!attempt) commands.new();
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    listeners.add(response);
    response.on('close', () => listeners.delete(response));
    send(response);
  }
  return { timer, commands, listen };
}

export const examServer = {
  name: 'example-exam',
  configureServer({ middlewares, httpServer }) {
    const { timer, commands, listen } = createExam();
    httpServer.on('close', () => timer.dispose());
    middlewares.use('/api/exam', ({ method, url }, response, next) => {
      const name = url.slice(1);
      if (name === 'events') return listen(response);
      if (method !== 'POST' || !Object.hasOwn(commands, name)) return next();
      commands[name]();
      response.end();
    });
  },
};
