import { headers as createHeaders, type MsgHdrs } from '@nats-io/transport-node';
import type { Message } from '@orrery/bus';

/** A message as NATS carries it. */
export interface Packet {
  readonly data: Uint8Array;
  readonly headers: MsgHdrs | undefined;
}

const [ID, EVENT, AGGREGATE, HEADERS] = ['Nats-Msg-Id', 'Orrery-Event', 'Orrery-Aggregate', 'Orrery-Headers'];
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * All text in headers is percent-encoded. Clients trim values, and some servers obey `Nats-Rollup:` and
 * the like wherever it stands, also inside a value. For that reason the id comes first.
 */
export function pack(message: Message): Packet & { readonly headers: MsgHdrs } {
  const headers = createHeaders();
  headers.set(ID, encodeURIComponent(message.id));
  headers.set(EVENT, encodeURIComponent(message.event));
  headers.set(AGGREGATE, encodeURIComponent(message.aggregate));
  headers.set(HEADERS, new URLSearchParams(message.headers).toString());
  return { data: Buffer.from(message.payload), headers };
}

/** Reads what `pack` wrote, and throws on anything else. */
export function unpack({ data, headers }: Packet): Message {
  const read = (name: string): string => {
    if (!headers?.get(name)) throw new TypeError(`The header ${name} is missing.`);
    return decodeURIComponent(headers.get(name));
  };
  return {
    id: read(ID),
    event: read(EVENT),
    aggregate: read(AGGREGATE),
    payload: decoder.decode(data),
    headers: Object.fromEntries(new URLSearchParams(headers?.get(HEADERS))),
  };
}

/** The bytes that count against the server's `max_payload`. */
export function sizeOf({ data, headers }: Packet): number {
  return data.length + String(headers).length;
}
