import { defineConfig } from 'vite';
import { api } from './api.js';
import { examServer } from './exam/server.js';

/** p5 2.x looks for its messages in the visitor's language, here and then on a CDN. None is needed. */
const noTranslations = {
  name: 'no-p5-translations',
  configureServer({ middlewares }) {
    middlewares.use((request, response, next) =>
      /\/[a-z]{2,3}(-\w+)*\.json$/.test(request.url) ? response.end('{}') : next(),
    );
  },
};

export default defineConfig({ appType: 'mpa', plugins: [noTranslations, api, examServer] });
