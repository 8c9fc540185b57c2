// How a search for neighbours lies in memory. The candidates are sorted in space, and so are the rows, which
// are taken in groups of four. Each group has a plan, which points at the ranges of candidates around it.

/** The words of a group's plan, which takes the place of its four cells in an i32 column. */
export const PlanWord = {
  /** The index of the first word of its ranges, and that after the last. */
  FIRST: 0,
  END: 1,
  /** A bit for each axis on which the group reaches round the edge of space. */
  WRAPS: 2,
} as const;

/**
 * A range is two i32: its first candidate and that after its last, both multiples of four. This is added to the
 * first if the range lies round an edge.
 */
export const RANGE_WRAPS = 1;

/** A bound on the relative error of an offset or a distance, with plenty to spare. */
export const ROUNDING: Readonly<Record<'f32' | 'f64', number>> = { f32: 2 ** -20, f64: 2 ** -48 };

/** The ranges begin after a table: for each mask of four lanes, the numbers of those that are set. */
export const LANE_TABLE_WORDS = 64;

/** The SIMD back end sifts this many candidates at a time, until it has queued as many. */
export const QUEUE_BATCH = 256;
/** Room for two batches, and for the vector that is stored at their end. */
export const QUEUE_BYTES: number = (2 * QUEUE_BATCH + 16) * 4;
