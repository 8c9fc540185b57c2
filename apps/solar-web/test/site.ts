import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { onTestFinished } from 'vitest';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const WITH_WASM = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** The headers of each way to host the page. */
export const HOSTING = {
  isolated: { ...ISOLATION, 'Content-Security-Policy': WITH_WASM },
  plain: { 'Content-Security-Policy': WITH_WASM },
  noWasm: { ...ISOLATION, 'Content-Security-Policy': "default-src 'self'" },
  noWorkers: { ...ISOLATION, 'Content-Security-Policy': `${WITH_WASM}; worker-src 'none'` },
};

/** Goes in front of the worker's script, and tells the page each time that a worker has run a kernel. */
const WORKER_SPY = `{
  const { Instance } = WebAssembly;
  const channel = new BroadcastChannel('kernel runs');
  WebAssembly.Instance = function (...args) {
    const { run } = new Instance(...args).exports;
    return { exports: { run: (...range) => { run(...range); channel.postMessage(0); } } };
  };
}`;

/** Serves the production build on loopback, below a folder, until the test ends. Returns its address. */
export async function serve(headers) {
  const server = createServer(async (request, response) => {
    const [, path] = /^\/demo\/([\w/-]+\.\w+|)(\?|$)/.exec(request.url) ?? [];
    const file = path === '' ? 'index.html' : path;
    const body = await readFile(new URL(`../dist/${file}`, import.meta.url)).catch(() => undefined);
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { ...headers, 'Content-Type': TYPES[extname(file)] });
    response.end(file.includes('worker') ? WORKER_SPY + body : body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/demo/`;
}
