import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../scripts/workspace/programs.js';
import { findFreePort } from './free-port.js';

const program = findProgram('nats-server');

/** Whether nats-server is installed, for `describe.skipIf(!hasNats)`. In CI its absence throws. */
export const hasNats: boolean = program !== undefined;

/** A real NATS server on loopback, with JetStream's data in a temporary folder. */
export interface NatsServer {
  readonly url: string;
  /** JetStream's folder. */
  readonly data: string;
  /** Ends the server, by SIGKILL with `crash`. It keeps its data unless told to `wipe` it. */
  halt(options?: { crash?: boolean; wipe?: boolean }): Promise<void>;
  /** Starts a halted server again, on the same port. */
  resume(): Promise<void>;
  /** `halt`, then `resume`. */
  restart(options?: { crash?: boolean; wipe?: boolean }): Promise<void>;
  /** Ends the server and deletes its data. */
  stop(): Promise<void>;
}

/** Starts a server. `settings` go into its configuration file, as in `{ max_payload: 4096 }`. */
export async function startNats(settings: Record<string, unknown> = {}): Promise<NatsServer> {
  if (!program) throw new Error('nats-server is not on PATH.');
  const scratch = mkdtempSync(join(tmpdir(), 'orrery-nats-'));
  const [file, data] = [join(scratch, 'server.conf'), join(scratch, 'data')];
  const listen = `127.0.0.1:${await findFreePort()}`;
  writeFileSync(file, JSON.stringify({ listen, jetstream: { store_dir: data }, ...settings }, null, 2));
  let server: ChildProcess | undefined;

  const resume = (): Promise<void> =>
    new Promise((resolve, reject) => {
      let log = '';
      server = spawn(program, ['-c', file], { stdio: ['ignore', 'ignore', 'pipe'] })
        .once('error', reject)
        .once('close', () => reject(new Error(`nats-server did not start:\n${log}`)));
      server.stderr?.on('data', (chunk) => {
        log = log.slice(-4000) + chunk;
        if (log.includes('Server is ready')) resolve();
      });
    });

  async function halt({ crash = false, wipe = false } = {}): Promise<void> {
    if (server?.kill(crash ? 'SIGKILL' : 'SIGINT')) await once(server, 'close');
    if (wipe) rmSync(data, { recursive: true, force: true });
  }

  function cleanUp(): void {
    process.off('exit', cleanUp);
    server?.kill('SIGKILL');
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  process.on('exit', cleanUp);
  await resume();
  return {
    url: `nats://${listen}`,
    data,
    halt,
    resume,
    restart: (how) => halt(how).then(resume),
    stop: () => halt({ crash: true }).then(cleanUp),
  };
}
