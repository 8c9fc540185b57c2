// What a relay holds, and how it is read from the database.
import { randomUUID } from 'node:crypto';
import type { Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import type { MessageRow } from './append.js';
import type { LaneTables } from './lane-tables.js';

/** A message and its place in its stream. */
export interface Entry {
  readonly message: Message;
  readonly position: number;
}

/** The next messages of one aggregate, leased to one relay. */
export interface Claim {
  readonly aggregate: string;
  readonly stream: string;
  /** Fences the acknowledgement: it counts only while the stream still carries this token. */
  readonly token: string;
  /** Which attempt on the first message this is. */
  readonly attempts: number;
  /** The claim covers the positions from `head` to just before `end`. One that was deleted by hand has no entry. */
  readonly head: number;
  readonly end: number;
  readonly entries: Entry[];
  /** The stream's last position and the `ctid` of its row, when it was claimed. */
  readonly tail: number;
  readonly place: string;
  /** How far independent subscribers are known to have copied the stream. */
  cursors: string | null;
}

/** What one statement leases streams with. */
export interface Lease {
  readonly token: string;
  /** When it ends, in SQL. */
  readonly end: string;
}

type Described = [
  aggregate: string,
  id: string,
  head: number,
  tail: number,
  attempts: number,
  place: string,
  cursors: string | null,
];

export function createLease(duration: number): Lease {
  return { token: randomUUID(), end: `clock_timestamp() + interval '${duration} milliseconds'` };
}

/** An SQL expression that describes a leased stream for `readClaims`. As JSON, thousands are parsed at once. */
export function describeStream(cursors: 'cursors' | 'NULL'): string {
  return `json_build_array(aggregate, id::text, head, tail, attempts, ctid::text, ${cursors})`;
}

/** An SQL array with an element for each claim. The elements must need no quoting. */
export function arrayOf(
  claims: readonly Claim[],
  element: (claim: Claim) => unknown,
  type = 'bigint',
): string {
  return `'{${claims.map(element)}}'::${type}[]`;
}

/** A row of VALUES for each span of positions, with the streams that are claimed for it. Most claims share one. */
function spansOf(claims: readonly Claim[]): string {
  const spans = new Map<string, Claim[]>();
  for (const claim of claims) {
    const span = `${claim.head}::bigint, ${claim.end}::bigint`;
    if (spans.has(span)) spans.get(span)!.push(claim);
    else spans.set(span, [claim]);
  }
  return Array.from(
    spans,
    ([span, sharing]) => `(${arrayOf(sharing, ({ stream }) => stream)}, ${span})`,
  ).join();
}

/**
 * Reads the messages of streams that were leased, given as a JSON array of their descriptions. They share room for
 * `room` messages. A retry takes one, so its failure blames no other. The statement that leases does not read them
 * itself, because its locks would last until a process, perhaps frozen, had received them all.
 */
export async function readClaims(
  database: Database,
  { outbox }: LaneTables,
  { described, token, room }: { described: string | null; token: string; room: number },
): Promise<Claim[]> {
  if (described === null) return [];
  const streams: Described[] = JSON.parse(described);
  const share = Math.floor(room / streams.length);
  const claims = streams.map(([aggregate, stream, head, tail, attempts, place, cursors]): Claim => {
    const end = Math.min(head + (attempts > 1 ? 1 : share), tail + 1);
    return { aggregate, stream, token, attempts, head, end, entries: [], tail, place, cursors };
  });
  const { rows } = await database.runForRelay<
    Omit<MessageRow, 'aggregate'> & { stream: string; ahead: number }
  >(
    `SELECT stream::text, (position - head)::integer AS ahead, id, event, payload, headers
     FROM (VALUES ${spansOf(claims)}) AS span (streams, head, beyond), LATERAL (
       SELECT * FROM ${outbox} WHERE stream = ANY (streams) AND position >= head AND position < beyond
       OFFSET 0 -- Keeps this one index scan for each span, whatever the statistics say.
     ) message`,
  );
  const byStream = new Map(claims.map((claim) => [claim.stream, claim]));
  for (const { stream, ahead, id, event, payload, headers } of rows) {
    const { aggregate, head, entries } = byStream.get(stream)!;
    entries.push({
      message: { id, event, aggregate, payload, headers: JSON.parse(headers) },
      position: head + ahead,
    });
  }
  // Sorting here is next to free, and spares the server a sort of whole messages.
  for (const { entries } of claims) if (entries.length > 1) entries.sort((a, b) => a.position - b.position);
  return claims;
}
