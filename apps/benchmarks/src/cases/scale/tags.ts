/** Fourteen tags combine into 16,384 tables. */
export const TAG_COUNT = 14;

/** Whether a table has a tag. An odd factor keeps the tables distinct, and gives few as many tags as many. */
export function hasTag(table: number, tag: number): boolean {
  return (((table * 10_125) >> tag) & 1) === 1;
}

/** How many of the first `size` tables have each tag, and then how many lack it. */
export function tagCounts(size: number): number[] {
  const having = new Array<number>(TAG_COUNT).fill(0);
  for (let table = 0; table < size; table++) {
    for (let tag = 0; tag < TAG_COUNT; tag++) if (hasTag(table, tag)) having[tag]!++;
  }
  return [...having, ...having.map((count) => size - count)];
}
