import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const MAIN = join(import.meta.dirname, '../dist/main.js');
/** A developer's own settings never reach the program. */
const VARIABLES = ['DATA_DIR', 'DATABASE_URL', 'NATS_URL', 'REMINDER_MS', 'STOCKTAKE_CRON', 'TAKEOVER_MS'];
const CLEAN = {
  ...Object.fromEntries(VARIABLES.map((name) => [name, ''])),
  PORT: '0',
  NO_COLOR: '1',
  FORCE_COLOR: '0',
};

/** Runs the built program. `listening` gives its URL, or undefined if it ends first. */
export function launch(env, program = MAIN) {
  const child = spawn(process.execPath, [program], {
    env: { ...process.env, ...CLEAN, ...env },
    stdio: 'pipe',
  });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  const exited = once(child, 'close').then(([code, signal]) => {
    process.off('exit', kill);
    service.url = undefined;
    return code ?? signal;
  });
  const printed = once(child.stdout, 'data').then(([line]) => {
    service.url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)[0];
    return service.url;
  });
  const service = {
    url: undefined,
    stderr: '',
    exited,
    listening: Promise.race([printed, exited.then(() => undefined)]),
    signal: (name) => child.kill(name),
    end(signal = 'SIGKILL') {
      child.kill(signal);
      return exited;
    },
    /** Posts a body, as JSON unless it is text or bytes already. */
    post(body, key?, init = {}) {
      const raw = typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream;
      const headers = {
        'Content-Type': 'application/json',
        ...(key !== undefined && { 'Idempotency-Key': key }),
      };
      return service.get('/orders', {
        method: 'POST',
        headers,
        body: raw ? body : JSON.stringify(body),
        duplex: 'half',
        ...init,
      });
    },
    async get(path, init = {}) {
      if (!service.url) throw new Error(`The service is not listening.\n${service.stderr}`);
      const response = await fetch(service.url + path, { signal: AbortSignal.timeout(40_000), ...init });
      return { status: response.status, body: await response.json() };
    },
  };
  child.stderr.on('data', (chunk) => {
    service.stderr += chunk;
  });
  return service;
}
