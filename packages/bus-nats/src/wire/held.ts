// The form in which a message waits in a siding.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { StoredMsg } from '@nats-io/jetstream';
import type { Message } from '@orrery/bus';
import { ID, type Packet, pack, sizeOf, unpack } from './packet.js';

/** A message in a siding, and its place there. */
export interface Held {
  readonly sequence: number;
  readonly message: Message;
  /** In the shared lane: the lanes of the subscribers to which neither this message nor any before it is owed. */
  readonly apart: readonly string[];
}

/** Several lanes hold one message, so the server must not take the second copy for a duplicate. */
const COPY_ID = 'Orrery-Id';
const [APART, ENCODING] = ['Orrery-Apart', 'Orrery-Encoding'];

/** A message that only just fitted into the stream is compressed, to make room for the further headers. */
export function packHeld(message: Message, apart: readonly string[] | 'own lane', limit: number): Packet {
  const { data, headers } = pack(message, apart === 'own lane' ? COPY_ID : ID);
  const marks = apart === 'own lane' || apart.length === 0 ? {} : { [APART]: apart.join() };
  const packet = { data, headers: { ...headers, ...marks } as Packet['headers'] };
  if (sizeOf(packet) <= limit) return packet;
  return { data: gzipSync(data), headers: { ...packet.headers, [ENCODING]: 'gzip' } };
}

/** Reads what `packHeld` wrote. */
export function unpackHeld({ seq, data, header }: StoredMsg): Held {
  const body = header.has(ENCODING) ? gunzipSync(data) : data;
  return {
    sequence: seq,
    message: unpack(body, header, header.has(COPY_ID) ? COPY_ID : ID),
    apart: header.has(APART) ? header.get(APART).split(',') : [],
  };
}
