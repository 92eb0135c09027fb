// The back end of both idle timeout examples. It keeps sessions by bearer token, and has an expiry of
// its own, because a user can stop any timer in a browser.

import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** The pages' 45 s, with time for a keep-alive to arrive. */
const SESSION_LENGTH = 60_000;

/** `handle` answers the requests below `/api`. `sessions` and `requests` show what it has seen. */
export function createSessionApi({ uploadTime = 60_000 } = {}) {
  const sessions = new Map();
  const requests = [];

  const routes = {
    async '/sign-in'(request) {
      const { user } = await json(request);
      const token = randomUUID();
      sessions.set(token, { user, lastSeen: Date.now() });
      return { token };
    },
    '/keep-alive': () => ({}),
    '/upload': () => sleep(uploadTime, {}, { ref: false }),
    '/revoke': (_, token) => (sessions.delete(token), {}),
  };

  async function handle(request, response, next) {
    const path = request.url.replace(/^\/api/, '');
    if (request.method !== 'POST' || !Object.hasOwn(routes, path)) return next();

    const token = request.headers.authorization?.replace('Bearer ', '');
    const session = sessions.get(token);
    const isValid = session && Date.now() - session.lastSeen < SESSION_LENGTH;
    requests.push({ path, user: session?.user });
    if (!isValid && path !== '/sign-in') return response.writeHead(401).end();
    if (isValid) session.lastSeen = Date.now();
    try {
      const body = JSON.stringify(await routes[path](request, token));
      response.writeHead(200, { 'content-type': 'application/json' }).end(body);
    } catch {
      response.writeHead(400).end();
    }
  }

  return { handle, sessions, requests };
}
