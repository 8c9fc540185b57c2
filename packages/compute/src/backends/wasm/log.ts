import type { Node } from '../../graph/node.js';
import { LogWord, RECORD_BYTES } from '../../graph/program.js';
import { Entry } from '../../running/memory/block-table.js';
import { type Code, scalar } from './encoding.js';
import { entryWord, type Frame, type Group } from './frame.js';
import * as vector from './vector.js';

const { get, set, constant } = scalar;

function localsOf({ locals, program }: Frame): Record<'count' | 'record', number> {
  return locals.integers(program.log!, ['count', 'record']);
}

function header({ report }: Frame, word: number): Code {
  return scalar.load(entryWord(Entry.REPORT), report.log + word * 4);
}

/** Begins the log of a block, if the kernel keeps one. */
export function beginLog(frame: Frame): Code {
  return frame.program.log ? set(localsOf(frame).count, constant(0)) : [];
}

/** Reports how many records the block had. */
export function endLog(frame: Frame): Code {
  if (!frame.program.log) return [];
  const offset = frame.report.log + LogWord.COUNT * 4;
  return scalar.store(entryWord(Entry.REPORT), offset, get(localsOf(frame).count));
}

/** Adds a record for each lane of a mask while there is room, and counts it either way. */
export function append(frame: Frame, { args, detail }: Node, { index, strand }: Group): Code {
  const [, where = [], a = [], b = []] = args.map((arg) => frame.locals.read(arg, strand));
  const { count, record } = localsOf(frame);
  const place = scalar.mul(scalar.add(header(frame, LogWord.FIRST), get(count)), constant(RECORD_BYTES));
  const firstRow = scalar.sub(entryWord(Entry.ROWS), get(frame.rowsLeft));
  const write = (lane: number): Code => [
    set(record, scalar.add(frame.addressOf(frame.program.log!.slot), place)),
    scalar.store(get(record), 0, scalar.add(firstRow, constant(index * 4 + lane))),
    scalar.store(get(record), 4, constant(detail)),
    scalar.storeDouble(get(record), 8, vector.doubleAt(a, lane)),
    scalar.storeDouble(get(record), 16, vector.doubleAt(b, lane)),
  ];
  const hasRoom = scalar.below(get(count), header(frame, LogWord.CAPACITY));
  return scalar.when(
    vector.anyLane(where),
    [0, 1, 2, 3].map((lane) =>
      scalar.when(vector.intAt(where, lane), [scalar.when(hasRoom, write(lane)), scalar.advance(count, 1)]),
    ),
  );
}
