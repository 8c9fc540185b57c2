import type { Source } from '@orrery/diagnostics';
import { badNumber, type Place, samePlace, totalsRow } from '../errors.js';
import { interruptibly } from '../interrupt.js';
import type { BodyValues } from '../simulation.js';
import { numberReader } from './numbers.js';
import { readTable } from './table.js';
import { readText } from './text.js';

const NUMERIC = ['mass', 'x', 'y', 'z', 'vx', 'vy', 'vz'] as const;

const TOTALS = /^(grand |sub-?)?(totals?|sum|summe|gesamt|average):?$/i;

/** Reads a CSV file of bodies, or throws a diagnostic that points at the line. */
export async function readBodies(path: string): Promise<BodyValues[]> {
  const text = await readText(path);
  return interruptibly(() => parseBodies({ name: path, text }));
}

function parseBodies(source: Source): BodyValues[] {
  const { rows, delimiter } = readTable(source, ['name', ...NUMERIC]);
  const readNumber = numberReader(
    rows.flatMap(({ cells }) => NUMERIC.map((column) => cells[column])),
    delimiter,
  );
  const occupied = new Map<string, Place>();

  return rows.map(({ place, cells }) => {
    if (TOTALS.test(cells.name)) throw totalsRow(place);
    const body: BodyValues = { name: cells.name, mass: 0, x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0 };
    for (const column of NUMERIC) {
      const text = cells[column];
      const value = readNumber(text);
      if (typeof value === 'string') throw badNumber(narrowed(place, text), column, text, value);
      if (column === 'mass' && value < 0) throw badNumber(narrowed(place, text), column, text, 'is negative');
      body[column] = value;
    }
    const position = `${body.x} ${body.y} ${body.z}`;
    const other = occupied.get(position);
    if (other) throw samePlace(place, other);
    occupied.set(position, place);
    return body;
  });
}

/** The place of a cell's text, if its line has it just once. */
function narrowed(line: Place, text: string): Place {
  const parts = line.source.text.slice(line.start, line.end).split(text);
  if (text === '' || parts.length !== 2) return line;
  const start = line.start + parts[0]!.length;
  return { ...line, start, end: start + text.length };
}
