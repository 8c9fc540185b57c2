import { headers as createHeaders, type MsgHdrs } from '@nats-io/transport-node';
import type { Message } from '@orrery/bus';

/** A message as NATS carries it. */
export interface Packet {
  readonly data: Uint8Array;
  readonly headers: Readonly<Record<string, string>>;
}

/** The header by which the server drops duplicates. */
export const ID = 'Nats-Msg-Id';
const [EVENT, AGGREGATE, HEADERS] = ['Orrery-Event', 'Orrery-Aggregate', 'Orrery-Headers'];
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * All text in headers is percent-encoded. Clients trim values, and some servers obey `Nats-Rollup:` and
 * the like wherever it stands, also inside a value. For that reason the id comes first.
 */
export function pack(message: Message, idHeader: string = ID): Packet {
  const headers = {
    [idHeader]: encodeURIComponent(message.id),
    [EVENT]: encodeURIComponent(message.event),
    [AGGREGATE]: encodeURIComponent(message.aggregate),
    [HEADERS]: new URLSearchParams(message.headers).toString(),
  };
  return { data: Buffer.from(message.payload), headers };
}

/** Reads what `pack` wrote, and throws on anything else. */
export function unpack(data: Uint8Array, headers: MsgHdrs | undefined, idHeader: string = ID): Message {
  const read = (name: string): string => {
    if (!headers?.get(name)) throw new TypeError(`The header ${name} is missing.`);
    return decodeURIComponent(headers.get(name));
  };
  return {
    id: read(idHeader),
    event: read(EVENT),
    aggregate: read(AGGREGATE),
    payload: decoder.decode(data),
    headers: Object.fromEntries(new URLSearchParams(headers?.get(HEADERS))),
  };
}

/** The same packet under an id that decodes to the same text, and that the server takes for another. */
export function respell({ data, headers }: Packet): Packet {
  const vary = (character: string): string =>
    character.length === 1 && Math.random() < 0.5 ? `%${character.charCodeAt(0).toString(16)}` : character;
  return { data, headers: { ...headers, [ID]: headers[ID]!.replace(/%..|./g, vary) } };
}

/** The headers in the client's form. */
export function headersOf(packet: Packet): MsgHdrs {
  const headers = createHeaders();
  for (const [name, value] of Object.entries(packet.headers)) headers.set(name, value);
  return headers;
}

/** The bytes that count against the server's `max_payload`. */
export function sizeOf({ data, headers }: Packet): number {
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`.length);
  return lines.reduce((sum, length) => sum + length, data.length + 'NATS/1.0\r\n\r\n'.length);
}
