import { access, mkdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { PGlite, Results, Transaction } from '@electric-sql/pglite';
import { closed } from '../errors.js';
import type { Settings } from '../options.js';
import type { Connection, Driver, QueryResult } from './driver.js';
import { lockFolder } from './folder-lock.js';
import { type Codec, loadCodec } from './pglite-codec.js';
import { Upkeep } from './pglite-upkeep.js';

type Session = Pick<Transaction, 'query' | 'exec'>;

function resultOf<Row>({
  rows,
  rowCount = 0,
  command = '',
}: Partial<Results<unknown>> = {}): QueryResult<Row> {
  return { rows: (rows ?? []) as Row[], rowCount, command };
}

/** What `pg` gives a query builder. It has no count for a statement that reports none. */
function wholeResultOf<Row>(results: Results<unknown>): QueryResult<Row> {
  const whole = { ...resultOf<Row>(results), rowCount: results.rowCount ?? null, fields: results.fields };
  return whole as QueryResult<Row>;
}

/** Lends out PGlite's one session to one caller at a time. */
class PgliteDriver implements Driver {
  readonly size = 1;
  readonly #codec: Codec;
  readonly #hold: (use: (session: Session) => Promise<void>) => Promise<unknown>;
  readonly #shutDown: (() => Promise<void>) | undefined;
  readonly #upkeep = new Upkeep();
  #queue: Promise<unknown> = Promise.resolve();
  #lent: Connection | undefined;
  #closed = false;

  constructor(database: PGlite, codec: Codec, shutDown?: () => Promise<void>) {
    this.#codec = codec;
    this.#shutDown = shutDown;
    // The owner of a lent PGlite may query it too, and only `transaction` keeps those queries out of ours.
    this.#hold = shutDown
      ? (use) => use(database)
      : (use) => database.transaction((session) => session.exec('COMMIT').then(() => use(session)));
  }

  connect(): Promise<Connection> {
    return new Promise((connected, failed) => {
      this.#inTurn(async (session) => {
        const broken = await new Promise((release) => connected(this.#wrap(session, release)));
        if (broken) await session.exec('ROLLBACK');
        if (!this.#closed) await this.#upkeep.runIfDue(session);
      }).catch(failed);
    });
  }

  vacuum(): Promise<void> {
    return this.#inTurn((session) => this.#upkeep.run(session));
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#lent?.release(true);
    await this.#queue;
    await this.#shutDown?.();
  }

  #inTurn(use: (session: Session) => Promise<void>): Promise<void> {
    const turn = this.#queue.then(async () => {
      // PGlite answers without returning to the event loop, so a busy caller would starve timers and I/O.
      await setImmediate();
      if (this.#closed) throw closed();
      await this.#hold(use);
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  #wrap(session: Session, release: (broken: boolean | undefined) => void): Connection {
    const live = (): Session => {
      if (this.#lent !== connection) throw closed();
      return session;
    };
    const { encode, options, optionsFor } = this.#codec;
    const connection: Connection = {
      isOld: false,
      pid: undefined,
      query: async (text, values, how) =>
        how?.format
          ? wholeResultOf(await live().query(text, encode(values), optionsFor(how.format)))
          : resultOf(await live().query(text, encode(values), options)),
      script: async (text) => resultOf((await live().exec(text, options)).at(-1)),
      release: (broken) => {
        if (this.#lent === connection) this.#lent = undefined;
        release(broken);
      },
    };
    this.#lent = connection;
    return connection;
  }
}

const exists = (path: string): Promise<boolean> =>
  access(path).then(
    () => true,
    () => false,
  );

async function openFolder(folder: string, create: (path: string) => Promise<PGlite>): Promise<PGlite> {
  const [data, unfinished] = [join(folder, 'pgdata'), join(folder, 'pgdata.unfinished')];
  // A crash during the first start leaves half a cluster, which holds nothing yet and would never open.
  if (await exists(unfinished)) await rm(data, { recursive: true, force: true });
  else if (!(await exists(data))) await writeFile(unfinished, '');
  const database = await create(data);
  await rm(unfinished, { force: true });
  return database;
}

/** A driver for the given PGlite, or for a new one in `dataDir`. */
export async function openPglite({ pglite, dataDir }: Settings): Promise<Driver> {
  const codec = await loadCodec();
  if (pglite) return new PgliteDriver(pglite as PGlite, codec);
  const create = async (path: string): Promise<PGlite> =>
    (await import('@electric-sql/pglite')).PGlite.create(path);
  if (dataDir === 'memory://') {
    const database = await create(dataDir);
    return new PgliteDriver(database, codec, () => database.close());
  }
  const folder = resolve(dataDir);
  await mkdir(folder, { recursive: true });
  const unlock = await lockFolder(folder);
  try {
    const database = await openFolder(folder, create);
    return new PgliteDriver(database, codec, () => database.close().finally(unlock));
  } catch (error) {
    await unlock();
    throw error;
  }
}
