import { scalarArrays } from '@orrery/containers';
import type { ColumnType } from '../../graph/node.js';
import type { ColumnLayout } from '../../graph/program.js';
import type { Code } from './encoding.js';
import { access, type Lanes, shuffle, simd, vectorOf } from './vector.js';

const ROWS = [0, 1, 2, 3];

/** The bytes of each element. */
export function sizeOf({ type }: { readonly type: ColumnType }): number {
  return scalarArrays[type].BYTES_PER_ELEMENT;
}

/** The bytes from one row of a column to the next. */
export function rowBytes(column: ColumnLayout): number {
  return sizeOf(column) * column.spacing;
}

/** Four elements as they would lie in a dense column. */
function loadPacked(column: ColumnLayout, address: Code, offset: number): Lanes {
  const size = sizeOf(column);
  if (column.spacing === 1) {
    if (size < 4) return [access(size === 1 ? 0x5c : 0x5d, offset, address)];
    return (size === 8 ? [0, 16] : [0]).map((half) => access(0x00, offset + half, address));
  }
  return loadApart(size, (row) => [address, offset + row * rowBytes(column)]);
}

function loadApart(size: number, placeOf: (row: number) => [address: Code, offset: number]): Lanes {
  const insert = (into: Code, row: number, lane: number): Code => {
    const [address, offset] = placeOf(row);
    return [access(0x54 + Math.log2(size), offset, address, into), lane];
  };
  const halves = size === 8 ? [ROWS.slice(0, 2), ROWS.slice(2)] : [ROWS];
  return halves.map((rows) => rows.reduce<Code>(insert, vectorOf('i32', [0])));
}

function widened(type: ColumnType, packed: Lanes): Lanes {
  const size = sizeOf({ type });
  if (size >= 4) return packed;
  const signed = type === 'i8' || type === 'i16';
  return [simd(signed ? 0xa7 : 0xa9, size === 2 ? packed : simd(signed ? 0x87 : 0x89, packed))];
}

/** Reads four rows of a column, widening narrow integers to 32 bits. */
export function loadRows(column: ColumnLayout, address: Code, offset: number): Lanes {
  return widened(column.type, loadPacked(column, address, offset));
}

/** Reads one element into all lanes. */
export function loadOne(type: ColumnType, address: Code): Lanes {
  return widened(type, [access(0x07 + Math.log2(sizeOf({ type })), 0, address)]);
}

/** Reads an element from each of four addresses. */
export function loadEach(type: ColumnType, addressOf: (lane: number) => Code): Lanes {
  return widened(
    type,
    loadApart(sizeOf({ type }), (row) => [addressOf(row), 0]),
  );
}

/** Writes four rows of a column. A narrow one takes the low bytes of each lane. */
export function storeRows(column: ColumnLayout, address: Code, offset: number, lanes: Lanes): Code {
  const size = sizeOf(column);
  const lowParts = ROWS.map((row) => (size === 8 ? row % 2 : (row * 4) / size));
  const storeLane = (bytes: number, at: number, value: Code, lane: number): Code => [
    access(0x58 + Math.log2(bytes), at, address, value),
    lane,
  ];
  if (column.spacing > 1) {
    const half = (row: number): Code => lanes[size === 8 ? row >> 1 : 0]!;
    return ROWS.map((row) => storeLane(size, offset + row * rowBytes(column), half(row), lowParts[row]!));
  }
  if (size >= 4) return lanes.map((half, i) => access(0x0b, offset + i * 16, address, half));
  return storeLane(size * 4, offset, shuffle(lanes, lanes, size, lowParts), 0);
}
