/** How a body is drawn. Sizes are for the eye, not to scale. */
export interface Look {
  /** Red, green and blue, from 0 to 1. */
  readonly colour: readonly [number, number, number];
  readonly size: number;
  /** The contrast of its cloud bands, from 0 to 1. */
  readonly bands: number;
  readonly ringed: boolean;
}

const KNOWN = new Map<string, Look>([
  ['Jupiter', { colour: [0.98, 0.76, 0.56], size: 1, bands: 1, ringed: false }],
  ['Saturn', { colour: [0.96, 0.86, 0.62], size: 0.85, bands: 0.45, ringed: true }],
  ['Uranus', { colour: [0.62, 0.92, 0.92], size: 0.68, bands: 0.1, ringed: false }],
  ['Neptune', { colour: [0.45, 0.62, 1], size: 0.66, bands: 0.25, ringed: false }],
]);

const COLOURS = [...KNOWN.values()].map(({ colour }) => colour);

/** The look of a body, by its name or else by its rank in mass. */
export function lookOf(name: string, rank: number): Look {
  const size = Math.max(0.8 - 0.04 * rank, 0.25);
  return KNOWN.get(name) ?? { colour: COLOURS[rank % COLOURS.length]!, size, bands: 0.3, ringed: false };
}
