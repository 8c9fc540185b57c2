import type { Message } from '@orrery/bus';
import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An argument or option has the wrong type or is out of range. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_BUS_POSTGRES_BAD_ARGUMENT' });

/**
 * The database could not be opened, or the connection broke. A unit of work that fails with this has not
 * committed. The error's `outage` is true if the unit's transaction could not even begin, or if a
 * delivery found the database read-only.
 */
export function unavailable(cause: unknown): Diagnostic {
  return new Diagnostic('The database is not available.', {
    code: 'ORRERY_BUS_POSTGRES_UNAVAILABLE',
    help: 'Check that the server is up and that url or dataDir is right, then try again.',
    cause,
  });
}

/** A TLS setting of the URL or the environment is misspelt, unknown to the `pg` package, or names a wrong file. */
export function badTls(problem: string, cause?: unknown): Diagnostic {
  return new Diagnostic(`The TLS settings are wrong: ${problem}.`, {
    code: 'ORRERY_BUS_POSTGRES_BAD_TLS',
    help: 'Use sslmode=verify-full, with sslrootcert, sslcert and sslkey as paths of PEM files, or sslmode=disable for no TLS.',
    cause,
  });
}

/** No connection came free within `connectTimeout`. */
export function noConnection(limit: number): Diagnostic {
  return new Diagnostic(`No database connection came free for ${limit} ms.`, {
    code: 'ORRERY_BUS_POSTGRES_NO_CONNECTION',
    help: 'Inside a handler, use its Transaction and context.call: postgres.query and bus.call each need a second connection.',
  });
}

/** The database was used after its bus had closed. */
export function closed(): Diagnostic {
  return new Diagnostic('The database is closed.', {
    code: 'ORRERY_BUS_POSTGRES_CLOSED',
    help: 'Await your queries before bus.close(). In an app, query from main or from a shutdown hook of a plugin that requires postgresPlugin.',
  });
}

/** A statement failed, the handler caught the error and went on, and so the database kept none of its writes. */
export function rolledBack(cause: unknown): Diagnostic {
  return new Diagnostic('The handler went on after a statement had failed, so its work is rolled back.', {
    code: 'ORRERY_BUS_POSTGRES_ROLLED_BACK',
    help: 'To go on after an SQL error, run the statement in a nested call and catch the failure of that call.',
    cause,
  });
}

/** The connection broke or fell silent during COMMIT, so the unit of work, or a statement outside one, may or may not have committed. */
export function commitUnknown(cause: unknown): Diagnostic {
  return new Diagnostic('The connection broke before the database confirmed the commit.', {
    code: 'ORRERY_BUS_POSTGRES_COMMIT_UNKNOWN',
    help: 'Make such calls with an idempotencyKey, and repeat them with the same key.',
    cause,
  });
}

/** A query tried to begin or end a transaction, which only the bus may do. */
export function transactionControl(statement: string): Diagnostic {
  return new Diagnostic(`${statement} is not allowed: the bus begins and ends every transaction.`, {
    code: 'ORRERY_BUS_POSTGRES_TRANSACTION_CONTROL',
    help: 'A handler is already in a transaction. Throw to roll it back, and use context.call for a part that may fail.',
  });
}

/** A query builder began a transaction beside another of the same handler, or with settings of its own. */
export function innerTransaction(problem: string): Diagnostic {
  return new Diagnostic(`This transaction cannot be a part of the handler's: ${problem}.`, {
    code: 'ORRERY_BUS_POSTGRES_INNER_TRANSACTION',
    help: 'Await one db.transaction() before the next, nest them through its argument, and set the isolation in the options of the database.',
  });
}

/** A statement or a migration has `COPY … FROM STDIN`, which waits for data that nothing can send. */
export function copyFromClient(): Diagnostic {
  return new Diagnostic('COPY … FROM STDIN is not supported.', {
    code: 'ORRERY_BUS_POSTGRES_COPY_FROM_STDIN',
    help: 'Pass the rows as arrays: INSERT INTO stock SELECT * FROM unnest($1::text[], $2::integer[]).',
  });
}

/** Another process, or another bus in this one, has the PGlite folder open. */
export function folderInUse(folder: string, owner: string): Diagnostic {
  return new Diagnostic(`The database folder ${folder} is already in use by ${owner}.`, {
    code: 'ORRERY_BUS_POSTGRES_FOLDER_IN_USE',
    help: 'PGlite serves one process. Stop the other one, use another dataDir, or share a PostgreSQL server through url.',
  });
}

/** The outbox tables were migrated by a newer version of this package. */
export function schemaTooNew(schema: string, found: number, known: number): Diagnostic {
  return new Diagnostic(`The schema ${schema} is at version ${found}, and this package knows ${known}.`, {
    code: 'ORRERY_BUS_POSTGRES_SCHEMA_TOO_NEW',
    help: 'Upgrade @orrery/bus-postgres in this process to the version that your other processes run.',
  });
}

/** A migration that the database has already run now has another text. */
export function migrationChanged(name: string, version: number): Diagnostic {
  return new Diagnostic(`Migration ${version} of "${name}" differs from the one that was applied.`, {
    code: 'ORRERY_BUS_POSTGRES_MIGRATION_CHANGED',
    help: 'Restore its text, and add the change as a new step at the end.',
  });
}

/** A migration failed. No migration of that start was applied. */
export function migrationFailed(name: string, version: number, cause: unknown): Diagnostic {
  return new Diagnostic(`Migration ${version} of "${name}" failed.`, {
    code: 'ORRERY_BUS_POSTGRES_MIGRATION_FAILED',
    help: 'Fix its SQL and start again.',
    cause,
  });
}

/** A migration begins or ends a transaction, which would keep a failed start from being undone. */
export function migrationControlsTransaction(name: string, version: number, statement: string): Diagnostic {
  return new Diagnostic(`Migration ${version} of "${name}" contains ${statement}, which is not allowed.`, {
    code: 'ORRERY_BUS_POSTGRES_MIGRATION_CONTROLS_TRANSACTION',
    help: 'Remove that statement: all missing steps already run in one transaction.',
  });
}

/** `flush` was called on a process whose relay is not running. */
export function noRelay(): Diagnostic {
  return new Diagnostic('No relay is running in this process.', {
    code: 'ORRERY_BUS_POSTGRES_NO_RELAY',
    help: 'Start the bus, with a transport or a durable subscriber, and without `relay: false`.',
  });
}

/** With no transport, the relay claimed a message that no durable subscriber of its process hears. */
export function noSubscriber(event: string): Diagnostic {
  return new Diagnostic(`This process has no durable subscriber of "${event}", and no transport.`, {
    code: 'ORRERY_BUS_POSTGRES_NO_SUBSCRIBER',
    help: 'Give every relaying process the same durable subscribers, or set `relay: false` in the others.',
  });
}

/** A delivery did not end within the relay's lease, or its process died first. */
export function leaseExpired(): Diagnostic {
  return new Diagnostic('The delivery did not end within its lease.', {
    code: 'ORRERY_BUS_POSTGRES_LEASE_EXPIRED',
    help: 'Look for a subscriber that hangs or crashes the process, or give a slow one a timeout of its own.',
  });
}

const to = (subscriber: string | undefined): string =>
  subscriber === undefined ? '' : ` to "${subscriber}"`;

/** A warning: one attempt to deliver a message failed, and the relay will try again. */
export function deliveryFailed(
  { event, id }: Message,
  subscriber: string | undefined,
  attempt: number,
  cause: unknown,
): Diagnostic {
  return new Diagnostic(`Attempt ${attempt} to deliver "${event}" (${id})${to(subscriber)} failed.`, {
    code: 'ORRERY_BUS_POSTGRES_DELIVERY_FAILED',
    help: 'Nothing is lost: the relay tries again after a backoff. If this keeps coming, fix the cause before maxAttempts runs out.',
    severity: 'warning',
    cause,
  });
}

/** The relay gave up on a message. Later messages of its aggregate wait behind it. */
export function deadLetter(
  { event, id, aggregate }: Message,
  subscriber: string | undefined,
  cause: unknown,
): Diagnostic {
  return new Diagnostic(
    `"${event}" (${id}) of the aggregate "${aggregate}"${to(subscriber)} is now a dead letter.`,
    {
      code: 'ORRERY_BUS_POSTGRES_DEAD_LETTER',
      help: 'Fix the cause and call postgres.retry(id), or skip the message with postgres.discard(id).',
      cause,
    },
  );
}
