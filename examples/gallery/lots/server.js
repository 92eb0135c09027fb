// The back end of the lots and the idle timeout. Its clock is ten minutes ahead of this machine's.

const [MINUTE, HOUR] = [60_000, 3_600_000];
const fromNow = (ms) => new Date(Date.now() + 10 * MINUTE + ms);

const ANSWERS = {
  '/api/now': () => fromNow(0),
  '/api/lots': () => [
    { name: 'Carriage clock', endsAt: fromNow(2 * MINUTE) },
    { name: 'Sundial', endsAt: fromNow(53.5 * HOUR) },
    { name: 'Hourglass', endsAt: null },
    { name: 'Pocket watch', endsAt: fromNow(-4 * MINUTE) },
  ],
  '/api/keep-alive': () => 'Kept alive',
  '/api/revoke': () => 'Revoked',
};

export const api = {
  name: 'example-api',
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) =>
      url in ANSWERS ? response.end(JSON.stringify(ANSWERS[url]())) : next(),
    );
  },
};
