import type { Cell, CellArray, IndexList } from '../schema/cells.js';
import { MAX_STEPS } from '../schema/quantize.js';
import type { ColumnType } from '../schema/schema.js';
import type { Reader } from './reader.js';
import type { Writer } from './writer.js';

interface Codec {
  write(writer: Writer, value: never): void;
  read(reader: Reader): Cell;
}

/** The codec of a type that `DataView` knows. */
function fixed<T extends Cell>(
  size: number,
  set: (view: DataView, at: number, value: T) => void,
  get: (view: DataView, at: number) => T,
): Codec {
  return {
    write(writer, value: T) {
      const at = writer.claim(size);
      set(writer.view, at, value);
    },
    read: (reader) => get(reader.view, reader.take(size)),
  };
}

function readBool(reader: Reader): number {
  const byte = reader.byte();
  if (byte > 1) throw reader.damaged('a bool is neither 0 nor 1');
  return byte;
}

function makeCodecs(): Record<Exclude<ColumnType, 'f32'>, Codec> {
  const whole: Codec = { write: (writer, value) => writer.whole(value), read: (reader) => reader.whole() };
  return {
    whole,
    entity: whole,
    string: { write: (writer, value) => writer.string(value), read: (reader) => reader.string() },
    bool: { write: (writer, value) => writer.byte(value), read: readBool },
    f64: { write: (writer, value) => writer.double(value), read: (reader) => reader.double() },
    u8: { write: (writer, value) => writer.byte(value), read: (reader) => reader.byte() },
    i8: { write: (writer, value) => writer.byte(value), read: (reader) => (reader.byte() << 24) >> 24 },
    u16: fixed<number>(
      2,
      (view, at, value) => view.setUint16(at, value, true),
      (view, at) => view.getUint16(at, true),
    ),
    i16: fixed<number>(
      2,
      (view, at, value) => view.setInt16(at, value, true),
      (view, at) => view.getInt16(at, true),
    ),
    u32: fixed<number>(
      4,
      (view, at, value) => view.setUint32(at, value, true),
      (view, at) => view.getUint32(at, true),
    ),
    i32: fixed<number>(
      4,
      (view, at, value) => view.setInt32(at, value, true),
      (view, at) => view.getInt32(at, true),
    ),
    u64: fixed<bigint>(
      8,
      (view, at, value) => view.setBigUint64(at, value, true),
      (view, at) => view.getBigUint64(at, true),
    ),
    i64: fixed<bigint>(
      8,
      (view, at, value) => view.setBigInt64(at, value, true),
      (view, at) => view.getBigInt64(at, true),
    ),
  };
}

const CODECS = /* @__PURE__ */ makeCodecs();

/** Writes a value that `roundToStep` gave: its steps with the sign in the lowest bit, plus 1; or 0 and the value. */
function writeRounded(writer: Writer, value: number, step: number): void {
  const steps = Math.round(value / step);
  if (Math.abs(steps) < MAX_STEPS && steps * step === value) {
    writer.whole(steps < 0 ? -2 * steps : 2 * steps + 1);
    return;
  }
  writer.byte(0);
  writer.double(value);
}

function readRounded(reader: Reader, step: number): number {
  const code = reader.whole();
  if (code === 0) return reader.double();
  return (code % 2 === 1 ? (code - 1) / 2 : -code / 2) * step;
}

/** Writes the cells of some rows. */
export function writeValues(
  writer: Writer,
  type: ColumnType,
  step: number,
  cells: CellArray,
  rows: IndexList,
): void {
  const { items, length } = rows;
  if (step !== 0) for (let i = 0; i < length; i++) writeRounded(writer, cells[items[i]!] as number, step);
  else if (type === 'f32') writeFloats(writer, cells as Float64Array, rows);
  else for (let i = 0; i < length; i++) CODECS[type].write(writer, cells[items[i]!] as never);
}

/** Reads `count` values into the first cells of an array. */
export function readValues(
  reader: Reader,
  type: ColumnType,
  step: number,
  cells: CellArray,
  count: number,
): void {
  if (step !== 0) {
    for (let i = 0; i < count; i++) {
      const value = readRounded(reader, step);
      cells[i] = type === 'f32' ? Math.fround(value) : value;
    }
  } else if (type === 'f32') readFloats(reader, cells as Float64Array, count);
  else for (let i = 0; i < count; i++) cells[i] = CODECS[type].read(reader);
}

// Most of most packets is f32. It passes through this array, as whole blocks that the engine copies and converts.
// Every engine that can run this keeps them little-endian, as the format does.
const floatMemory = /* @__PURE__ */ new ArrayBuffer(16_384);
const floats = /* @__PURE__ */ new Float32Array(floatMemory);
const floatBytes = /* @__PURE__ */ new Uint8Array(floatMemory);

function writeFloats(writer: Writer, cells: Float64Array, rows: IndexList): void {
  const { items, length, isRange } = rows;
  const block = floats;
  for (let done = 0; done < length; done += block.length) {
    const count = Math.min(block.length, length - done);
    if (isRange) block.set(cells.subarray(items[done]!, items[done]! + count));
    else for (let i = 0; i < count; i++) block[i] = cells[items[done + i]!]!;
    const at = writer.claim(count * 4);
    writer.bytes.set(floatBytes.subarray(0, count * 4), at);
  }
}

function readFloats(reader: Reader, cells: Float64Array, length: number): void {
  for (let done = 0; done < length; done += floats.length) {
    const count = Math.min(floats.length, length - done);
    floatBytes.set(reader.bytes(count * 4));
    cells.set(floats.subarray(0, count), done);
  }
}
