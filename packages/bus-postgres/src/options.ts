import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { PgliteLike, PoolLike } from './driver/driver.js';
import { checkTlsSettings } from './driver/tls.js';
import { check } from './errors.js';

/** How the relay works. Times are in milliseconds. */
export interface RelayOptions {
  /** How many aggregates are sent at once. Default: 1,000 with a transport, else half of the connections. */
  readonly concurrency?: number;
  /** How many aggregates one claim takes. Default: 8 times `concurrency`, at most 1,000. */
  readonly batchSize?: number;
  /** How long a claim lasts. It limits the wait after a crash, and a delivery whose subscriber has no `timeout`. Default: 30,000. */
  readonly lease?: number;
  /** After this many attempts a message is a dead letter. Default: 20. */
  readonly maxAttempts?: number;
  /** The wait after the first failure. It doubles with each further one. Default: 250. */
  readonly minBackoff?: number;
  /** Default: 300,000. */
  readonly maxBackoff?: number;
  /** How often an idle relay looks for work that nobody told it of. Default: 1,000. */
  readonly pollInterval?: number;
}

/** How many milliseconds rows are kept. `Infinity` keeps them for ever. */
export interface Retention {
  /** Delivered messages. Default: 1 day. */
  readonly outbox?: number;
  /** Inbox entries. A duplicate that comes later than this is handled again. Default: 30 days. */
  readonly inbox?: number;
  /** Idempotency keys. A call repeated later than this runs again. Default: 7 days. */
  readonly idempotency?: number;
}

/** Which database to use, and how. With none of `url`, `pool` and `pglite`, it is PGlite in `dataDir`. */
export interface PostgresOptions {
  /** The connection string of a PostgreSQL server. */
  readonly url?: string | undefined;
  /** A `pg` pool. The caller ends it. */
  readonly pool?: PoolLike;
  /** An open PGlite. The caller closes it. */
  readonly pglite?: PgliteLike;
  /** PGlite's folder, or `'memory://'` to keep nothing. Default: `.orrery/postgres`. */
  readonly dataDir?: string | undefined;
  /** The size of the pool that `url` makes. Default: 10. */
  readonly connections?: number;
  /** How many milliseconds to wait for a connection while none comes free, and for a silent one to answer. Default: 30,000. */
  readonly connectTimeout?: number;
  /** The schema that holds the bus's tables. Default: `orrery`. */
  readonly schema?: string;
  /** The isolation level of units of work. Default: `'read committed'`. */
  readonly isolation?: 'read committed' | 'repeatable read' | 'serializable';
  /** The program's own migrations: under each name, SQL scripts that run once, in order. */
  readonly migrations?: Readonly<Record<string, readonly string[]>>;
  /** `false` leaves the outbox to other processes. */
  readonly relay?: RelayOptions | false;
  readonly retention?: Retention;
}

type Source = 'url' | 'pool' | 'pglite';

/** The relay's options with the defaults that do not depend on the transport. */
export type RelaySettings = RelayOptions & Required<Omit<RelayOptions, 'concurrency' | 'batchSize'>>;

interface Filled extends Pick<PostgresOptions, Source>, Required<Omit<PostgresOptions, Source>> {
  readonly dataDir: string;
}

/** How many milliseconds each side waits for the other. */
export interface Deadlines {
  /** For the answer to a statement. */
  readonly statement: number;
  /** The same for a statement of the relay, whose answer is of no use after the lease. */
  readonly relay: number;
  /** For a sign of life from a process that is in the transaction of a call. */
  readonly call: number;
  /** The same for a delivery, whose inbox entry keeps the next relay waiting. */
  readonly delivery: number;
}

/** The options with their defaults filled in. */
export interface Settings extends Filled {
  readonly relay: RelaySettings | false;
  readonly retention: Required<Retention>;
  readonly deadlines: Deadlines;
}

const DAY = 86_400_000;
const DEFAULT_LEASE = 30_000;
/** A shorter deadline would take a busy machine for a dead one. */
const MIN_DEADLINE = 2000;
/** Timers and `integer` columns hold no more. */
const MAX_INTEGER = 2 ** 31 - 1;

/** Refuses each option that is given and is not a whole number from 1 up. */
export function checkCounts(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= MAX_INTEGER)) {
      throw check.badArgument(`The option "${name}"`, `a whole number from 1 to ${MAX_INTEGER}`, value);
    }
  }
}

/** Fills in defaults, and refuses an unknown name: with a misspelt `url`, a service would keep its data in a local PGlite. */
export function withDefaults<T extends object>(owner: string, options: Partial<T>, defaults: T): T {
  const known = Object.keys(defaults) as (keyof T & string)[];
  check.options<Partial<T>>(owner, options, known);
  const settings = { ...defaults };
  for (const name of known) {
    const value = options[name];
    if (value !== undefined) settings[name] = value;
  }
  return settings;
}

function readRelay(options: RelayOptions): RelaySettings {
  const settings = withDefaults<RelaySettings>('the relay', options, {
    concurrency: undefined,
    batchSize: undefined,
    lease: DEFAULT_LEASE,
    maxAttempts: 20,
    minBackoff: 250,
    maxBackoff: 300_000,
    pollInterval: 1000,
  });
  checkCounts(settings);
  return settings;
}

function readRetention(options: Retention): Required<Retention> {
  const retention = withDefaults('the retention', options, {
    outbox: DAY,
    inbox: 30 * DAY,
    idempotency: 7 * DAY,
  });
  for (const [name, value] of Object.entries(retention)) {
    if (typeof value !== 'number' || !(value >= 0))
      throw check.badArgument(`The retention "${name}"`, 'a number of 0 or more', value);
  }
  return retention;
}

function deadlinesOf(connectTimeout: number, lease: number): Deadlines {
  const within = (time: number): number => Math.min(Math.max(time, MIN_DEADLINE), DAY);
  return {
    statement: within(connectTimeout),
    relay: within(Math.min(connectTimeout, lease)),
    call: within(Math.max(connectTimeout, lease)),
    delivery: within(lease),
  };
}

function checkSource({ url, pool, pglite, dataDir }: PostgresOptions): void {
  if ([url, pool, pglite].filter((source) => source !== undefined).length > 1) {
    throw check.badArgument('The database', 'given by only one of url, pool and pglite');
  }
  if (url !== undefined && !(typeof url === 'string' && /^(postgres(ql)?:\/\/|socket:|\/)/.test(url))) {
    throw check.badArgument('The option "url"', 'a connection string such as postgres://user@host/database');
  }
  if (url !== undefined) checkTlsSettings(url);
  if (pool !== undefined && !(typeof pool?.connect === 'function' && pool.options)) {
    throw check.badArgument('The option "pool"', 'a Pool of the pg package');
  }
  if (pglite !== undefined && typeof pglite?.transaction !== 'function') {
    throw check.badArgument('The option "pglite"', 'an open PGlite', pglite);
  }
  if (
    dataDir !== undefined &&
    (typeof dataDir !== 'string' || !/^(memory:\/\/$|(?!\w+:\/\/).)/.test(dataDir))
  ) {
    throw check.badArgument('The option "dataDir"', "the path of a folder, or 'memory://'");
  }
}

/** Checks the options and fills in their defaults. */
export function readSettings(options: PostgresOptions): Settings {
  const settings = withDefaults<Filled>('the database', options, {
    url: undefined,
    pool: undefined,
    pglite: undefined,
    dataDir: '.orrery/postgres',
    connections: 10,
    connectTimeout: 30_000,
    schema: 'orrery',
    isolation: 'read committed',
    migrations: {},
    relay: {},
    retention: {},
  });
  const { connections, connectTimeout, schema, isolation, migrations, relay, retention } = settings;
  checkSource(settings);
  if (
    typeof migrations !== 'object' ||
    migrations === null ||
    Array.isArray(migrations) ||
    isPromiseLike(migrations)
  ) {
    throw check.badArgument(
      'The option "migrations"',
      'an object with an array of SQL scripts for each name',
      migrations,
    );
  }
  checkCounts({ connections, connectTimeout });
  if (typeof schema !== 'string' || !/^[a-z_][a-z\d_]{0,62}$/.test(schema)) {
    throw check.badArgument(
      'The option "schema"',
      'a name of at most 63 lower-case letters, digits and underscores',
      schema,
    );
  }
  if (!['read committed', 'repeatable read', 'serializable'].includes(isolation)) {
    throw check.badArgument(
      'The option "isolation"',
      "'read committed', 'repeatable read' or 'serializable'",
      isolation,
    );
  }
  const relaySettings = relay !== false && readRelay(relay);
  return {
    ...settings,
    relay: relaySettings,
    deadlines: deadlinesOf(connectTimeout, relaySettings ? relaySettings.lease : DEFAULT_LEASE),
    retention: readRetention(retention),
  };
}
