/** What a statement gave. */
export interface QueryResult<Row = Record<string, unknown>> {
  readonly rows: Row[];
  /** How many rows it returned or changed. */
  readonly rowCount: number;
  /** Its kind, such as `'SELECT'` or `'INSERT'`. */
  readonly command: string;
}

/** A `Pool` of the `pg` package. */
export interface PoolLike {
  readonly options: object;
  connect(): Promise<unknown>;
}

/** A `PGlite`, of any version. */
export interface PgliteLike {
  transaction(run: (transaction: unknown) => Promise<unknown>): Promise<unknown>;
}

/** How a query builder wants its rows, in the terms of the `pg` package. */
export interface RowFormat {
  readonly rowMode?: 'array' | undefined;
  readonly types?: { getTypeParser(oid: number, format: 'text'): (text: string) => unknown } | undefined;
}

/**
 * How long a statement may go unanswered before its connection is given up: so many milliseconds, for as long
 * as the server confirms that it is working on it, or until the server says that it is not.
 */
export type Patience = number | 'while confirmed' | 'until denied';

/** How to run one statement. With a `format`, the result is the driver's own, with its `fields`. */
export interface StatementOptions {
  readonly patience: Patience;
  readonly format?: RowFormat;
}

/** A session that one caller has to itself. */
export interface Connection {
  /** Whether it was opened long enough ago for the server to have changed since. */
  readonly isOld: boolean;
  /** The server process of the open transaction. A pooler may give each transaction another. */
  pid: number | undefined;
  /** Runs exactly one statement. By default, its patience is `'while confirmed'`. */
  query<Row>(
    text: string,
    values?: readonly unknown[],
    options?: StatementOptions,
  ): Promise<QueryResult<Row>>;
  /** Runs several statements in one round trip, and gives the result of the last. */
  script<Row>(text: string, patience?: Patience): Promise<QueryResult<Row>>;
  /** Cancels the running statement, and gives the connection up if that has no effect. Never rejects. */
  cancel?(): Promise<void>;
  /** Shows the server every `interval` that this process lives, for up to `limit` after each statement. */
  sendHeartbeats?(interval: number, limit: number): void;
  /** Gives it back. One that is `broken` is not used again. */
  release(broken?: boolean): void;
}

/** The only part that differs between a server and PGlite. */
export interface Driver {
  /** How many connections can be in use at once. */
  readonly size: number;
  connect(): Promise<Connection>;
  /** Hears each notification until the signal aborts or the connection breaks. Never rejects. */
  listen?(channel: string, hear: (payload: string) => void, signal: AbortSignal): Promise<void>;
  /** Frees the room of deleted rows, where no server does so. */
  vacuum?(): Promise<void>;
  close(): Promise<void>;
}
