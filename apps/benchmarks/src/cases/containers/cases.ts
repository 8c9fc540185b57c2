import { type Case, type Entrant, entrantsOf, labelOf } from '../../harness/case.js';
import { countingModel } from '../../harness/check.js';

const vectors = () => import('./vectors.js');
const maps = () => import('./maps.js');

function vectorEntrants(job: 'pushing' | 'getting'): Entrant[] {
  return [
    ...(['ChunkVec', 'UniVec', 'PackedVec'] as const).map((name) =>
      entrantsOf('orrery', vectors)((m) => m[job](m.vectors[name]), name),
    ),
    ...(['Array', 'Float64Array'] as const).map((name) =>
      entrantsOf(name, vectors)((m) => m[job](m.vectors[name])),
    ),
  ];
}

function reported(
  name: string,
  summary: string,
  size: number,
  state: (size: number, steps: number) => number[],
  entrants: readonly Entrant[],
): Case {
  const model = (size: number) => countingModel((steps) => state(size, steps));
  const own = entrants.filter(({ library }) => library === 'orrery');
  const targets = own.map((entrant) => ({ kind: 'cost' as const, subject: labelOf(entrant) }));
  return { name, summary, size, unit: 'ns', per: 'item', model, entrants, targets };
}

/** The containers, which check every access, beside the built-in ones, which do not. */
export const containerCases: readonly Case[] = [
  reported(
    'container_push',
    'empty a vector, then push 100,000 f64',
    100_000,
    (size) => Array.from({ length: size }, (_, i) => i + 0.5),
    vectorEntrants('pushing'),
  ),
  reported('container_get', 'sum 100,000 f64 by index', 100_000, (size) => [size ** 2 / 2], [
    ...vectorEntrants('getting'),
    entrantsOf('orrery', vectors)((m) => m.summingChunks, 'ChunkVec, by chunk'),
  ]),
  reported(
    'container_type_map',
    'get and set each of 100 keys',
    100,
    (size, steps) => Array.from({ length: size }, (_, i) => i + steps),
    [entrantsOf('orrery', maps)((m) => m.typeMap, 'TypeMap'), entrantsOf('Map', maps)((m) => m.keyedMap)],
  ),
  reported(
    'container_set_list',
    'append 10,000 entries, delete every other one, and walk the rest',
    10_000,
    (size) => Array.from({ length: size >> 1 }, (_, i) => (i * 2 + 1) * 3),
    [entrantsOf('orrery', maps)((m) => m.setList, 'SetList'), entrantsOf('Map', maps)((m) => m.orderedMap)],
  ),
];
