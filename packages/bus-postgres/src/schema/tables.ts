/** The steps that build the bus's tables in a schema. A released step never changes: add a new one. */
export function tableSteps(schema: string): string[] {
  // A stream is the undelivered messages of one aggregate, at positions `head` to `tail` of the outbox.
  // Writers lock its row from their append to their commit, so positions are in commit order, and relays
  // claim it as a whole, so only one of them works on an aggregate. It is deleted when it runs empty.
  // `due_at` is the end of the backoff, and null while the head is a dead letter. `suspect` marks a claim
  // that is not the first on its message: if that lease runs out, the message may be killing processes.
  // A first claim changes no indexed column and finds room on its page, so it writes to no index.
  const version1 = `
    CREATE TABLE ${schema}.streams (
      aggregate text COLLATE "C" PRIMARY KEY,
      id bigint GENERATED ALWAYS AS IDENTITY,
      head bigint NOT NULL DEFAULT 1,
      tail bigint NOT NULL,
      due_at timestamptz DEFAULT now(),
      attempts integer NOT NULL DEFAULT 0,
      claim uuid,
      leased_until timestamptz,
      suspect boolean NOT NULL DEFAULT false,
      error text
    ) WITH (fillfactor = 40);
    CREATE INDEX streams_due ON ${schema}.streams (due_at);
    CREATE INDEX streams_suspect ON ${schema}.streams (due_at) WHERE suspect;

    CREATE TABLE ${schema}.outbox (
      stream bigint NOT NULL,
      position bigint NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(),
      id uuid NOT NULL,
      event text NOT NULL,
      aggregate text COLLATE "C" NOT NULL,
      payload text NOT NULL,
      headers text NOT NULL,
      PRIMARY KEY (stream, position)
    );
    CREATE INDEX outbox_age ON ${schema}.outbox (created_at);

    CREATE TABLE ${schema}.inbox (
      message_id text COLLATE "C" NOT NULL,
      subscriber text COLLATE "C" NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (message_id, subscriber)
    );
    CREATE INDEX inbox_age ON ${schema}.inbox (created_at);

    CREATE TABLE ${schema}.idempotency (
      command text COLLATE "C" NOT NULL,
      key text COLLATE "C" NOT NULL,
      input_hash text NOT NULL,
      result text,
      created_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (command, key)
    );
    CREATE INDEX idempotency_age ON ${schema}.idempotency (created_at);`;

  // Version 2 only adds, so the statements of version 1 keep working while its processes are being replaced.
  // An independent subscriber has streams of its own, with copies of its messages. `cursors` says how far each such
  // subscriber has copied a stream, and `copied` how far all have. Indexing `uncopied`, rather than comparing with
  // `tail`, keeps an append from writing to every index. `failed_in` names the subscribers that caused `error`.
  // `staged` holds what a transaction with an old snapshot has raised, until it is moved to its stream.
  // A row of `delayed` with no `id` is one that was cancelled.
  const version2 = `
    ALTER TABLE ${schema}.streams
      ADD failed_in text,
      ADD cursors text,
      ADD copied bigint NOT NULL DEFAULT 0,
      ADD uncopied boolean GENERATED ALWAYS AS (copied < tail) STORED;
    CREATE INDEX streams_uncopied ON ${schema}.streams (id) WHERE uncopied;

    CREATE TABLE ${schema}.subscriber_streams (
      subscriber text COLLATE "C" NOT NULL,
      aggregate text COLLATE "C" NOT NULL,
      id bigint GENERATED ALWAYS AS IDENTITY,
      head bigint NOT NULL DEFAULT 1,
      tail bigint NOT NULL,
      due_at timestamptz DEFAULT now(),
      attempts integer NOT NULL DEFAULT 0,
      claim uuid,
      leased_until timestamptz,
      suspect boolean NOT NULL DEFAULT false,
      error text,
      failed_in text,
      PRIMARY KEY (aggregate, subscriber)
    ) WITH (fillfactor = 40);
    CREATE INDEX subscriber_streams_due ON ${schema}.subscriber_streams (subscriber, due_at);
    CREATE INDEX subscriber_streams_suspect ON ${schema}.subscriber_streams (subscriber, due_at) WHERE suspect;

    CREATE TABLE ${schema}.subscriber_outbox (
      LIKE ${schema}.outbox INCLUDING DEFAULTS,
      PRIMARY KEY (stream, position)
    );

    CREATE TABLE ${schema}.staged (
      aggregate text COLLATE "C" NOT NULL,
      serial bigint GENERATED ALWAYS AS IDENTITY,
      id uuid NOT NULL,
      event text NOT NULL,
      payload text NOT NULL,
      headers text NOT NULL,
      PRIMARY KEY (aggregate, serial)
    );

    CREATE TABLE ${schema}.delayed (
      due_at timestamptz NOT NULL,
      serial bigint NOT NULL,
      key text COLLATE "C",
      id uuid,
      event text,
      aggregate text COLLATE "C",
      payload text,
      headers text,
      PRIMARY KEY (due_at, serial)
    ) WITH (autovacuum_vacuum_scale_factor = 0.02);
    CREATE UNIQUE INDEX delayed_key ON ${schema}.delayed (key) WHERE key IS NOT NULL;
    CREATE SEQUENCE ${schema}.delayed_serial OWNED BY ${schema}.delayed.serial;

    CREATE TABLE ${schema}.schedules (
      name text COLLATE "C" PRIMARY KEY,
      cron text NOT NULL,
      time_zone text NOT NULL,
      due_at timestamptz NOT NULL
    );

    CREATE TABLE ${schema}.inbox_holds (
      holder text COLLATE "C" PRIMARY KEY,
      since timestamptz NOT NULL,
      renewed_at timestamptz NOT NULL
    );`;
  return [version1, version2];
}
