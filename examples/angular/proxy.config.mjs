// `ng serve` loads this file, which starts the back end on a free loopback port and forwards to it.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSessionApi } from '../gallery/idle/server.js';

const { handle } = createSessionApi();
const server = createServer((request, response) =>
  handle(request, response, () => response.writeHead(404).end()),
);
await once(server.listen(0, '127.0.0.1').unref(), 'listening');

export default { '/api/**': { target: `http://127.0.0.1:${server.address().port}` } };
