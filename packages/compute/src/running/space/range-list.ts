import { MAX_GROUP_WORDS, toFours } from '../../backends/routines.js';
import { LANE_TABLE_WORDS, RANGE_WRAPS } from '../../graph/search-format.js';
import type { Reusable, Workspace } from '../memory/workspace.js';

/** The ranges of candidates of all groups, as `search-format.ts` describes them. */
export class RangeList {
  words: Int32Array = new Int32Array(0);
  /** The index of the next word. */
  end = 0;
  readonly #memory: Reusable<Int32Array>;

  constructor(workspace: Workspace) {
    this.#memory = workspace.array('i32');
  }

  clear(): void {
    this.words = this.#memory.reserve(LANE_TABLE_WORDS);
    for (let mask = 0; mask < 16; mask++) {
      for (let lane = 0, at = mask * 4; lane < 4; lane++) if (mask & (1 << lane)) this.words[at++] = lane;
    }
    this.end = LANE_TABLE_WORDS;
  }

  /** Makes room for the ranges of one more group of the usual kind. */
  makeRoom(): void {
    const needed = this.end + MAX_GROUP_WORDS;
    if (needed >= this.words.length) this.words = this.#memory.reserve(needed * 1.5, this.end);
  }

  /** Adds the places from `start` up to `stop`. Strips are padded, so whole fours stay within theirs. */
  add(start: number, stop: number, flags: number): void {
    if (start >= stop) return;
    this.makeRoom();
    this.words[this.end++] = (start & ~3) | flags;
    this.words[this.end++] = toFours(stop);
  }

  /** Sorts the ranges from a word on, and joins those that overlap, so that no candidate comes twice. */
  join(first: number): void {
    const { words, end } = this;
    for (let at = first + 2; at < end; at += 2) {
      const start = words[at]!;
      const stop = words[at + 1]!;
      let to = at;
      for (; to > first && words[to - 2]! > start; to -= 2) {
        words[to] = words[to - 2]!;
        words[to + 1] = words[to - 1]!;
      }
      words[to] = start;
      words[to + 1] = stop;
    }
    let last = first;
    for (let at = first + 2; at < end; at += 2) {
      if ((words[at]! & ~RANGE_WRAPS) < words[last + 1]!) {
        words[last]! |= words[at]! & RANGE_WRAPS;
        words[last + 1] = Math.max(words[last + 1]!, words[at + 1]!);
      } else {
        last += 2;
        words[last] = words[at]!;
        words[last + 1] = words[at + 1]!;
      }
    }
    this.end = Math.min(end, last + 2);
  }
}
