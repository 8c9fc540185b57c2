import type { Message } from '@orrery/bus';

/**
 * The statement that adds messages to their streams, just before the commit.
 *
 * The upsert locks each stream until then, which puts an aggregate's messages in commit order. Writers
 * and acknowledgements all lock in the order of the aggregates, so they cannot deadlock. The timeout
 * keeps a process that freezes at this point from holding up relays for long.
 */
export function appendStatement(
  schema: string,
  messages: readonly Message[],
): [text: string, values: unknown[]] {
  const counts = new Map<string, number>();
  const rows = messages.toReversed().map(({ id, event, aggregate, payload, headers }) => {
    const behind = counts.get(aggregate) ?? 0;
    counts.set(aggregate, behind + 1);
    return { id, event, aggregate, payload, headers: JSON.stringify(headers), behind };
  });
  const text = `
    WITH batch AS (
      SELECT * FROM json_to_recordset($1::text::json)
        AS (id uuid, event text, aggregate text COLLATE "C", payload text, headers text, behind integer)
    ), locked AS (
      INSERT INTO ${schema}.streams AS stream (aggregate, tail)
      SELECT aggregate, count(*) FROM batch
      WHERE (SELECT set_config('idle_in_transaction_session_timeout', '10s', true)) IS NOT NULL
      GROUP BY aggregate ORDER BY aggregate
      ON CONFLICT (aggregate) DO UPDATE SET tail = stream.tail + excluded.tail
      RETURNING aggregate, id, tail
    )
    INSERT INTO ${schema}.outbox (stream, position, id, event, aggregate, payload, headers)
    SELECT locked.id, locked.tail - behind, batch.id, event, aggregate, payload, headers
    FROM batch JOIN locked USING (aggregate)`;
  return [text, [JSON.stringify(rows.reverse())]];
}
