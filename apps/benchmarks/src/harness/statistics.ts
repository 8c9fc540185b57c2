/** The samples of one entrant, in brief. */
export interface Summary {
  readonly median: number;
  /** Half the distance between the quartiles, as a share of the median. One sample has none. */
  readonly spread?: number;
  readonly best: number;
}

/** Summarises one or more samples. */
export function summarise(samples: readonly number[]): Summary {
  const sorted = samples.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)]!;
    return below + (sorted[Math.ceil(place)]! - below) * (place % 1);
  };
  const median = quantile(0.5);
  const spread = median === 0 ? 0 : (quantile(0.75) - quantile(0.25)) / 2 / median;
  return { median, spread: sorted.length > 1 ? spread : undefined, best: sorted[0]! };
}
