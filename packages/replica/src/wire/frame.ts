import { check } from '../errors/check.js';
import { damaged, foreign, type MessageName, otherVersion, tooLarge } from '../errors/replication.js';
import { Reader } from './reader.js';
import type { Writer } from './writer.js';
import { xxHash32 } from './xxhash.js';

// What packets and acknowledgements have in common. docs/replication-format.md specifies all of the format.

const MAGIC = 0x4f;
const KINDS = { packet: 0x50, acknowledgement: 0x41 } as const;
const VERSION = 1;
const HEAD_BYTES = 3;
const CHECKSUM_BYTES = 4;

/** Starts a message, in place of whatever the writer held. */
export function beginFrame(writer: Writer, message: MessageName): void {
  writer.length = 0;
  writer.byte(MAGIC);
  writer.byte(KINDS[message]);
  writer.byte(VERSION);
}

/** Ends a message, and returns it in memory of its own. */
export function endFrame(writer: Writer): Uint8Array<ArrayBuffer> {
  const at = writer.claim(CHECKSUM_BYTES);
  writer.view.setInt32(at, xxHash32(writer.view, at), true);
  return writer.bytes.slice(0, writer.length);
}

/** Throws unless a message is bytes, and no more than its receiver takes. */
export function checkSize(bytes: Uint8Array, message: MessageName, maxBytes: number): void {
  // The tag, unlike instanceof, also holds for an array from another realm.
  if (!ArrayBuffer.isView(bytes) || bytes[Symbol.toStringTag] !== 'Uint8Array')
    throw check.badArgument(`The ${message}`, 'a Uint8Array', bytes);
  if (bytes.length > maxBytes)
    throw tooLarge(message, `it has ${bytes.length} bytes, and the limit is ${maxBytes}`);
  if (bytes.length < HEAD_BYTES + CHECKSUM_BYTES) throw damaged(message, 'it ends too soon');
}

/** Checks the frame of a message that has passed `checkSize`, and returns a reader of what is inside. */
export function openFrame(view: DataView, length: number, message: MessageName): Reader {
  if (view.getUint8(0) !== MAGIC || view.getUint8(1) !== KINDS[message])
    throw foreign(message, `it does not begin as any ${message} does`);
  const end = length - CHECKSUM_BYTES;
  if (view.getInt32(end, true) !== xxHash32(view, end)) throw damaged(message, 'its checksum is wrong');
  if (view.getUint8(2) !== VERSION) throw otherVersion(message, view.getUint8(2), VERSION);
  const reader = new Reader(message, view, end);
  reader.take(HEAD_BYTES);
  return reader;
}
