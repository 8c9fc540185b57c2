import { cellAlong, type Picker, type Routines, toFours } from '../routines.js';

/** A picker that does not wait. */
export const jsPicker: Picker = {
  add(target, source, picks, first, count) {
    for (let i = 0; i < count; i++) target[i] = source[picks[first + i]!]!;
  },
  clear() {},
  run() {},
  free() {},
};

/** The routines as plain loops. */
export const jsRoutines: Routines = {
  copy: (target, at, source) => target.set(source, at),

  pickRows(target, source, picks, count, width) {
    for (let row = 0; row < count; row++) {
      for (let cell = 0; cell < width; cell++)
        target[row * width + cell] = source[picks[row + 1]! * width + cell]!;
    }
  },

  bound(values, count, bounds) {
    bounds[0] = Number.POSITIVE_INFINITY;
    bounds[1] = Number.NEGATIVE_INFINITY;
    for (let number = 1; number <= count; number++) {
      const value = values[number]!;
      if (!Number.isFinite(value)) continue;
      bounds[0] = Math.min(bounds[0], value);
      bounds[1] = Math.max(bounds[1], value);
    }
  },

  count(coordinates, count, cells, cellOf, counts) {
    for (let number = 1; number <= count; number++) {
      let cell = 0;
      let isSomewhere = true;
      for (let axis = coordinates.length - 1; axis >= 0; axis--) {
        const values = coordinates[axis]!;
        isSomewhere &&= Number.isFinite(values[number]);
        cell = cell * (cells.last[axis]! + (axis === 0 ? 2 : 1)) + cellAlong(cells, axis, values, number);
      }
      cellOf[number] = isSomewhere ? cell : cells.count;
      counts[cellOf[number]!]!++;
    }
  },

  accumulate(counts, { last, count }) {
    let place = 0;
    for (let cell = 0; cell <= count; cell++) {
      if (cell % (last[0]! + 2) === 0) place = toFours(place);
      place += counts[cell]!;
      counts[cell] = place;
    }
  },

  place(places, count, ends, order) {
    for (let number = count; number > 0; number--) {
      places[number] = --ends[places[number]!]!;
      order[places[number]!] = number;
    }
  },

  planGroups: (_rows, from) => from,
};
