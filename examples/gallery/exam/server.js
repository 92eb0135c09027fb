// The back end of the exam. A real one would also check who is asking, and what they have sent.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { openAttempt } from './attempt.ts';

const ROUTE = /^\/api\/attempts\/([\w-]{1,40})(?:\/(start|pause|extend|end))?$/;

/** The result of each attempt that this process has closed. */
const results = [];

export const examServer = {
  name: 'example-exam',
  api: { results },
  configureServer({ middlewares, httpServer, config }) {
    const folder = join(config.cacheDir, 'attempts');
    const attempts = new Map();
    httpServer.on('close', () => attempts.forEach((attempt) => attempt.dispose()));

    function attemptWith(id) {
      if (!attempts.has(id)) {
        mkdirSync(folder, { recursive: true });
        const file = join(folder, `${id}.json`);
        const onClose = (answers) => results.push({ id, answers });
        attempts.set(id, openAttempt({ id, file, duration: 120_000, onClose }));
      }
      return attempts.get(id);
    }

    middlewares.use(async (request, response, next) => {
      const [, id, command] = ROUTE.exec(request.url) ?? [];
      if (!id || request.method !== 'POST') return next();
      try {
        const attempt = attemptWith(id);
        const reply = command ? attempt.command(command) : attempt.save(await json(request));
        response.end(JSON.stringify(reply));
      } catch (error) {
        response.writeHead(500).end(String(error));
      }
    });
  },
};
