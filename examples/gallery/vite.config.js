import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { examServer } from './exam/server.js';
import { createSessionApi } from './idle/server.js';
import { lotsServer } from './lots/server.js';

const middleware = (name, handle) => ({
  name,
  configureServer: ({ middlewares }) => void middlewares.use(handle),
});

/** p5 2.x looks for its messages in the visitor's language, here and then on a CDN. None is needed. */
const noTranslations = middleware('no-p5-translations', ({ url }, response, next) =>
  /\/[a-z]{2,3}(-\w+)*\.json$/.test(url) ? response.end('{}') : next(),
);

/** Vite finds a page only at `/race/`, and not at `/race`. */
const closingSlash = middleware('closing-slash', ({ url }, response, next) => {
  const [, name, query = ''] = /^\/([\w-]+)(\?.*)?$/.exec(url) ?? [];
  if (!name || !existsSync(join(import.meta.dirname, name, 'index.html'))) return next();
  response.writeHead(302, { location: `/${name}/${query}` }).end();
});

const sessionApi = createSessionApi();
const sessionServer = { ...middleware('example-sessions', sessionApi.handle), api: sessionApi };

export default defineConfig({
  appType: 'mpa',
  plugins: [noTranslations, closingSlash, lotsServer, examServer, sessionServer],
});
