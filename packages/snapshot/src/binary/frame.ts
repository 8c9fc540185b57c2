import { corrupt, newerVersion, truncated } from '../errors.js';
import { VERSION } from '../snapshot.js';
import { crc32 } from './crc32.js';

/** A byte above 127, "ORRERY" and a line feed: no text starts so, and a transfer as text damages it. */
const MAGIC = [0x89, 0x4f, 0x52, 0x52, 0x45, 0x52, 0x59, 0x0a];

/** The magic, the version and the length. */
export const HEADER_BYTES = 16;

/** The checksum. */
export const TRAILER_BYTES = 4;

/** The format's own split of an id into a slot and a generation. */
export const SLOTS = 2 ** 25;

/** Whether the bytes begin as a binary snapshot does, however few they are. */
export function isBinary(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => at >= bytes.length || bytes[at] === byte);
}

/** Fills in the header and the trailer, for which the bytes have room. */
export function seal(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - TRAILER_BYTES;
  bytes.set(MAGIC);
  view.setUint32(8, VERSION, true);
  view.setUint32(12, bytes.length, true);
  view.setUint32(end, crc32(bytes.subarray(0, end)), true);
}

/** Checks the header and the trailer, and returns the version and what lies between them. */
export function unseal(bytes: Uint8Array): { version: number; body: Uint8Array } {
  if (bytes.length < HEADER_BYTES + TRAILER_BYTES) throw truncated(bytes.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - TRAILER_BYTES;
  const version = view.getUint32(8, true);
  if (version > VERSION) throw newerVersion(version, VERSION);
  if (version === 0) throw corrupt('its version is 0');
  const length = view.getUint32(12, true);
  if (length > bytes.length) throw truncated(bytes.length);
  if (length < bytes.length) throw corrupt(`${bytes.length - length} bytes follow its end`);
  if (view.getUint32(end, true) !== crc32(bytes.subarray(0, end)))
    throw corrupt('its checksum does not match');
  return { version, body: bytes.subarray(HEADER_BYTES, end) };
}
