// The back end of the lots. Its clock is ten minutes ahead of this machine's.

const [MINUTE, HOUR] = [60_000, 3_600_000];
const fromNow = (ms) => new Date(Date.now() + 10 * MINUTE + ms);

/** They are made at the first request, and then stay, so every tab and reload has the same ones. */
let lots;

const ANSWERS = {
  '/api/now': () => fromNow(0),
  '/api/lots': () =>
    (lots ??= [
      { name: 'Carriage clock', endsAt: fromNow(2 * MINUTE) },
      { name: 'Sundial', endsAt: fromNow(53.5 * HOUR) },
      { name: 'Hourglass', endsAt: null },
      { name: 'Pocket watch', endsAt: fromNow(-4 * MINUTE) },
    ]),
};

export const lotsServer = {
  name: 'example-lots',
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) =>
      Object.hasOwn(ANSWERS, url) ? response.end(JSON.stringify(ANSWERS[url]())) : next(),
    );
  },
};
