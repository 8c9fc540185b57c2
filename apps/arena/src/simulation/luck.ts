import { key } from '@orrery/containers';

/** The state of the random numbers. As a registered resource, it is saved with the rest of the game. */
export interface Luck {
  state: number;
}

export const Luck = key<Luck>('Luck');

/** A number from `low` up to `high`: a Weyl sequence, scrambled by the last steps of MurmurHash3. */
export function between(luck: Luck, low: number, high: number): number {
  luck.state = (luck.state + 0x9e3779b9) | 0;
  let bits = Math.imul(luck.state ^ (luck.state >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return low + (((bits ^ (bits >>> 16)) >>> 0) / 0x1_0000_0000) * (high - low);
}

/** A vector of that length in any direction. It takes no sine, whose last bit differs between engines. */
export function anyDirection(luck: Luck, length: number): { x: number; y: number } {
  for (;;) {
    const x = between(luck, -1, 1);
    const y = between(luck, -1, 1);
    const size = Math.sqrt(x * x + y * y);
    if (size > 0.1 && size <= 1) return { x: (x / size) * length, y: (y / size) * length };
  }
}
