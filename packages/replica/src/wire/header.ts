import { definitionsDiffer } from '../errors/replication.js';
import type { Schema } from '../schema/schema.js';
import { beginFrame, checkSize, openFrame } from './frame.js';
import type { Reader } from './reader.js';
import type { Writer } from './writer.js';

/** What a packet says of itself. */
export interface Header {
  /** Names the publisher. One that started later has a higher one. */
  readonly epoch: number;
  /** Names what its feeds may see. Row numbers mean something only within a view. */
  readonly view: number;
  readonly tick: number;
  /** It holds all that changed after this tick. 0 in a full packet, which holds everything. */
  readonly base: number;
  /** In a full packet, the feed that made it; else 0, since feeds share those. */
  readonly feed: number;
}

/** Starts a packet. */
export function writeHeader(writer: Writer, header: Header, schema: Schema): void {
  beginFrame(writer, 'packet');
  writer.double(header.epoch);
  writer.whole(header.view);
  writer.whole(header.tick);
  writer.whole(header.tick - header.base);
  if (header.base !== 0) return;
  writer.whole(header.feed);
  writer.whole(schema.definitions.length);
  for (const definition of schema.definitions) writer.string(definition);
  const quantized = schema.columns.filter(({ step }) => step !== 0);
  writer.whole(quantized.length);
  for (const { index, step } of quantized) {
    writer.whole(index);
    writer.double(step);
  }
}

/** A packet whose header has been read. */
export interface OpenPacket extends Header {
  /** Stands at its first section. */
  readonly reader: Reader;
  /** In a full packet: by column, the step that it is rounded to, or 0. */
  readonly steps: readonly number[] | undefined;
}

export function openPacket(bytes: Uint8Array, schema: Schema, maxBytes: number): OpenPacket {
  checkSize(bytes, 'packet', maxBytes);
  const reader = openFrame(
    new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    bytes.length,
    'packet',
  );
  const epoch = reader.double();
  const view = reader.whole();
  const tick = reader.whole();
  const base = tick - reader.whole();
  if (!Number.isSafeInteger(epoch) || epoch < 0 || tick === 0 || base < 0)
    throw reader.damaged('its header is impossible');
  if (base !== 0) return { epoch, view, tick, base, feed: 0, reader, steps: undefined };
  const feed = reader.whole();
  if (feed === 0) throw reader.damaged('it names no feed');
  compareDefinitions(reader, schema.definitions);
  return { epoch, view, tick, base, feed, reader, steps: readSteps(reader, schema) };
}

function compareDefinitions(reader: Reader, own: readonly string[]): void {
  const count = reader.count();
  // With one more than this side has, some definition is sure to be unknown or repeated.
  const theirs = Array.from({ length: Math.min(count, own.length + 1) }, () => reader.string());
  if (count === own.length && theirs.every((definition, i) => definition === own[i])) return;
  const unknown = theirs.find((definition) => !own.includes(definition));
  const missing = own.filter((definition) => !theirs.includes(definition));
  if (unknown === undefined && missing.length === 0) throw reader.damaged('its definitions are out of order');
  const name = unknown?.slice(0, unknown.indexOf('(') + 1) ?? '';
  throw definitionsDiffer(
    unknown,
    missing.find((definition) => definition.startsWith(name)),
  );
}

function readSteps(reader: Reader, { columns }: Schema): number[] {
  const steps = columns.map(() => 0);
  for (let count = reader.count(); count > 0; count--) {
    const index = reader.whole();
    const step = reader.double();
    const type = columns[index]?.type;
    if ((type !== 'f32' && type !== 'f64') || steps[index] !== 0 || !Number.isFinite(step) || step <= 0)
      throw reader.damaged('a step is impossible');
    steps[index] = step;
  }
  return steps;
}
