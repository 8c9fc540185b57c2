import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../scripts/workspace/programs.js';
import { findFreePort } from './free-port.js';

const program = findProgram('pgbouncer');

/** Whether PgBouncer is installed, for `describe.skipIf(!hasPgBouncer)`. In CI its absence throws. */
export const hasPgBouncer: boolean = program !== undefined;

/** A real PgBouncer on loopback. */
export interface PgBouncer {
  /** The database's URL, with the pooler's port. Any database of the server can be named in it. */
  readonly url: string;
  /** Kills the pooler, and so all of its connections. */
  halt(): Promise<void>;
  /** Starts a halted pooler again, on the same port. */
  resume(): Promise<void>;
  /** `halt`, then `resume`. */
  restart(): Promise<void>;
  stop(): Promise<void>;
}

// PgBouncer refuses to run as root, so root runs it as nobody.
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

function configure(database: URL, port: number, settings: Record<string, string | number>): string {
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'any',
    pool_mode: 'transaction',
    server_login_retry: 1,
    log_connections: 0,
    log_disconnections: 0,
    ...settings,
  };
  const password = database.password && `password=${database.password}`;
  return [
    '[databases]',
    `* = host=${database.hostname} port=${database.port} user=${database.username} ${password}`,
    '[pgbouncer]',
    ...Object.entries(all).map(([name, value]) => `${name} = ${value}`),
    '',
  ].join('\n');
}

/** Starts a pooler, in transaction mode, for the server at a URL. `settings` go into its `[pgbouncer]` section. */
export async function startPgBouncer(
  databaseUrl: string,
  settings: Record<string, string | number> = {},
): Promise<PgBouncer> {
  const scratch = mkdtempSync(join(tmpdir(), 'orrery-pgbouncer-'));
  const file = join(scratch, 'pgbouncer.ini');
  const port = await findFreePort();
  writeFileSync(file, configure(new URL(databaseUrl), port, settings));
  chmodSync(scratch, 0o755);
  chmodSync(file, 0o644);
  let pooler: ChildProcess | undefined;

  const resume = (): Promise<void> =>
    new Promise((resolve, reject) => {
      if (!program) throw new Error('pgbouncer is not on PATH.');
      let log = '';
      pooler = spawn(program, [file], { ...user, cwd: scratch, stdio: ['ignore', 'ignore', 'pipe'] })
        .once('error', reject)
        .once('close', () => reject(new Error(`PgBouncer did not start:\n${log}`)));
      pooler.stderr?.on('data', (chunk) => {
        log = log.slice(-4000) + chunk;
        if (log.includes('process up')) resolve();
      });
    });

  async function halt(): Promise<void> {
    if (pooler?.kill('SIGKILL')) await once(pooler, 'close');
  }

  function cleanUp(): void {
    process.off('exit', cleanUp);
    pooler?.kill('SIGKILL');
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  process.on('exit', cleanUp);
  await resume();
  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${port}` }).href,
    halt,
    resume,
    restart: () => halt().then(resume),
    stop: () => halt().then(cleanUp),
  };
}
