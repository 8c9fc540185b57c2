import { type Case, entrantsOf, type Target, type Workload } from '../../harness/case.js';
import { countingModel } from '../../harness/check.js';
import { F32_TOLERANCE, moveModel } from '../ecs/bodies.js';
import { kernels, loops, peers } from '../ecs/cases.js';
import { resident, retained, weighed } from './memory.js';
import { tagCounts } from './tags.js';

const growth = entrantsOf('orrery', () => import('./growth.js'));
const systems = entrantsOf('orrery', () => import('../app/systems.js'));

function within(bound: number, large: string, small: string): Target {
  return { kind: 'cost', subject: `orrery (${large})`, against: [`orrery (${small})`], bound };
}

/** The model of a step that starts from nothing, and so always ends in the same state. */
function endingIn(state: (size: number) => number[]): (size: number) => Workload {
  return (size) => countingModel(() => state(size));
}

const MOVE = { model: moveModel, tolerance: F32_TOLERANCE };

// Ten times the items cost ten times as much each if the work is quadratic. Caches account for less.
const NOT_QUADRATIC = within(3, '10,000', '1,000');

/** Memory, and how costs grow. */
export const scaleCases: readonly Case[] = [
  {
    name: 'memory',
    summary: '1,000,000 entities with 24 bytes of data',
    size: 1_000_000,
    unit: 'B',
    per: 'entity',
    maxRounds: 1,
    entrants: [
      ...[loops((m) => m.move, '1M'), loops((m) => m.move, '10M', 10), ...peers('move')].map((entrant) =>
        weighed(entrant, retained, MOVE),
      ),
      weighed(
        kernels((m) => m.bodies('move', 'rowKernel'), 'with compute, 1M'),
        resident,
        MOVE,
      ),
      weighed(
        kernels((m) => m.bodies('move', 'rowKernel'), 'with compute, 10M', 10),
        resident,
        MOVE,
      ),
    ],
    targets: [
      { kind: 'limit', subject: 'orrery (1M)', bound: 64 },
      { kind: 'limit', subject: 'orrery (with compute, 1M)', bound: 64 },
      within(2, '10M', '1M'),
      within(2, 'with compute, 10M', 'with compute, 1M'),
    ],
  },
  {
    name: 'scale_move',
    summary: 'move, at 1,000,000 and at 10,000,000 bodies',
    size: 1_000_000,
    unit: 'ns',
    per: 'entity',
    ...MOVE,
    entrants: [
      kernels((m) => m.bodies('move', 'rowKernel'), 'rowKernel, 1M'),
      kernels((m) => m.bodies('move', 'rowKernel'), 'rowKernel, 10M', 10),
      loops((m) => m.move, 'chunks, 1M'),
      loops((m) => m.move, 'chunks, 10M', 10),
    ],
    targets: [within(2, 'rowKernel, 10M', 'rowKernel, 1M'), within(2, 'chunks, 10M', 'chunks, 1M')],
  },
  {
    name: 'scale_spawn',
    summary: 'spawn 1,000,000 and 10,000,000 bodies one by one into a new world',
    size: 1_000_000,
    unit: 'ns',
    per: 'entity',
    maxRounds: 5,
    model: endingIn((size) => [size]),
    entrants: [
      growth((m) => m.spawning, '1M'),
      growth((m) => m.spawningAfresh, '1M, worlds kept'),
      growth((m) => m.spawning, '10M', 10),
    ],
    targets: [within(2, '10M', '1M')],
  },
  {
    name: 'scale_systems',
    summary: 'register and order 1,000 and 10,000 systems that form one chain, added last first',
    size: 1000,
    unit: 'ns',
    per: 'system',
    maxRounds: 9,
    model: endingIn((size) => Array.from({ length: size }, (_, i) => i)),
    entrants: [systems((m) => m.ordering, '1,000'), systems((m) => m.ordering, '10,000', 10)],
    targets: [NOT_QUADRATIC],
  },
  {
    name: 'scale_tables',
    summary: 'make 1,000 and 10,000 tables, and match them with 28 queries',
    size: 1000,
    unit: 'ns',
    per: 'table',
    maxRounds: 9,
    model: endingIn(tagCounts),
    entrants: [growth((m) => m.matching, '1,000'), growth((m) => m.matching, '10,000', 10)],
    targets: [NOT_QUADRATIC],
  },
];
