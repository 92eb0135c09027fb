import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/** A browser script made of `source` and its imports, which resolve as a user's would. */
export async function bundle(source, options) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) },
    bundle: true,
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** Source that gives a page the function `post`. */
export const POST = `const post = (data) => fetch('/', { method: 'POST', body: JSON.stringify(data) });`;

/** A page that loads these scripts in order. */
export function html(...scripts) {
  const tags = scripts.map((path) => `<script src="${path}"></script>`).join('');
  return `<!doctype html><meta charset="utf-8">${tags}<body>`;
}

/**
 * Serves `pages` on loopback, from each path to its content or to a function that answers for it.
 * `posts` lists the JSON that was posted.
 */
export async function serve(pages, headers = {}) {
  // A browser asks for the first by itself, and p5 2.x for the second.
  const files = { '/favicon.ico': '', '/en-US.json': '{}', ...pages };
  const posts = [];
  const server = createServer(async (request, response) => {
    const path = request.url.split('?')[0];
    if (typeof files[path] === 'function') return files[path](request, response);
    if (request.method === 'POST') posts.push(JSON.parse(await text(request)));
    const type = TYPES[extname(path)] ?? 'text/html';
    response.writeHead(path in files ? 200 : 404, { 'content-type': type, ...headers });
    response.end(files[path]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    posts,
    close: () => server.close().closeAllConnections(),
  };
}
