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

/** A session that one caller has to itself. */
export interface Connection {
  /** Runs exactly one statement. */
  query<Row>(text: string, values?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Runs several statements in one round trip, and gives the result of the last. */
  script<Row>(text: string): Promise<QueryResult<Row>>;
  /** Gives it back. One that is `broken` is not used again. */
  release(broken?: boolean): void;
}

/** The only part that differs between a server and PGlite. */
export interface Driver {
  /** How many connections can be in use at once. */
  readonly size: number;
  connect(): Promise<Connection>;
  /** Cancels the running statement of a session. Never rejects. */
  cancel?(pid: number): Promise<void>;
  /** Calls `wake` for each notification until the signal aborts or the connection breaks. Never rejects. */
  listen?(channel: string, wake: () => void, signal: AbortSignal): Promise<void>;
  close(): Promise<void>;
}
