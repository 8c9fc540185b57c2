import { type Case, type Entrant, entrantsOf, labelOf, type Target } from '../../harness/case.js';
import { F32_TOLERANCE, gravityModel, moveModel } from './bodies.js';
import { countModel, readModel, treeModel, writeModel } from './everyday.js';
import type { Peer } from './peers/peer.js';
import { addRemoveModel, cycleModel, fragmentedModel, packedModel, simpleModel } from './scenes.js';

/** Makes an entrant from Orrery's kernels. */
export const kernels = entrantsOf('orrery', () => import('./orrery/kernel-jobs.js'));
/** Makes an entrant from Orrery's row and chunk loops. */
export const loops = entrantsOf('orrery', () => import('./orrery/loops.js'));
const changes = entrantsOf('orrery', () => import('./orrery/changes.js'));
const byId = entrantsOf('orrery', () => import('./orrery/by-id.js'));
const burdens = entrantsOf('orrery', () => import('./orrery/burdens.js'));
const kootaById = entrantsOf('koota', () => import('./peers/koota-by-id.js'));
const koota = entrantsOf('koota', () => import('./peers/koota.js'));
const oecs = entrantsOf('oecs', () => import('./peers/oecs.js'));

/** Every other ECS, doing one job. */
export function peers(job: keyof Peer): Entrant[] {
  const pick = ({ peer }: { peer: Peer }) => peer[job];
  return [
    entrantsOf('bitecs', () => import('./peers/bitecs.js'))(pick),
    entrantsOf('piecs', () => import('./peers/piecs.js'))(pick),
    oecs(pick),
    koota(pick),
    entrantsOf('miniplex', () => import('./peers/miniplex.js'))(pick),
    entrantsOf('becsy', () => import('./peers/becsy.js'))(pick),
  ];
}

function speed(form: string, bound?: number, against?: readonly string[]): Target {
  return { kind: 'speed', subject: `orrery (${form})`, bound, against };
}

const FORMS = ['rowKernel', 'kernel'] as const;
const LEVEL_WITH_KERNEL = [
  speed('rowKernel', 0.95, ['orrery (kernel)']),
  speed('rowKernel, 2 threads', 0.95, ['orrery (kernel, 2 threads)']),
];
const ONE_BY_ONE = peers('addRemove').map(labelOf);
const STEP = { unit: 'ns', per: 'step' } as const;

function million(job: 'move' | 'gravity') {
  return {
    ...STEP,
    size: 1_000_000,
    tolerance: F32_TOLERANCE,
    entrants: [
      ...FORMS.map((form) => kernels((m) => m.bodies(job, form), form)),
      ...FORMS.map((form) => kernels((m) => m.bodies(job, form, 2), `${form}, 2 threads`)),
      loops((m) => m[job], 'chunks'),
      ...peers(job),
    ],
  };
}

function iteration(job: 'packed' | 'simple' | 'fragmented', bound: number) {
  return {
    ...STEP,
    entrants: [
      ...FORMS.map((form) => kernels((m) => m[job](form), form)),
      loops((m) => m[job], 'chunks'),
      ...peers(job),
    ],
    targets: [speed('rowKernel', bound), speed('chunks')],
  };
}

/** The ECS beside its peers. */
export const ecsCases: readonly Case[] = [
  {
    ...million('gravity'),
    name: 'gravity_1m',
    summary: '1,000,000 bodies: a softened inverse-square pull to the origin, then move',
    model: gravityModel,
    targets: [
      speed('rowKernel', 7),
      speed('rowKernel, 2 threads', 12),
      speed('rowKernel', 5, ['bitecs']),
      speed('rowKernel, 2 threads', 1.5, ['orrery (rowKernel)']),
      ...LEVEL_WITH_KERNEL,
      speed('chunks'),
    ],
  },
  {
    ...million('move'),
    name: 'move_1m',
    summary: '1,000,000 bodies: pos += vel * dt on three f32 fields',
    model: moveModel,
    targets: [
      speed('rowKernel', 4.5),
      speed('rowKernel, 2 threads', 9),
      ...LEVEL_WITH_KERNEL,
      speed('chunks'),
    ],
  },
  {
    ...STEP,
    name: 'move_50k',
    summary: '50,000 bodies: pos += vel * dt on three f32 fields',
    size: 50_000,
    model: moveModel,
    tolerance: F32_TOLERANCE,
    entrants: [
      ...FORMS.map((form) => kernels((m) => m.bodies('move', form), form)),
      loops((m) => m.move, 'chunks'),
      loops((m) => m.moveRows, 'rows'),
      ...peers('move'),
      koota((m) => m.moveEach, 'updateEach'),
    ],
    targets: [
      speed('rowKernel', 7),
      speed('rowKernel', 0.95, ['orrery (kernel)']),
      speed('chunks', 0.9),
      speed('rows', 2, ['miniplex', 'koota (updateEach)']),
    ],
  },
  {
    ...iteration('packed', 5),
    name: 'packed_5',
    summary: '1,000 entities with A to E: five passes, each doubling one component',
    size: 1000,
    model: packedModel,
  },
  {
    ...iteration('simple', 4),
    name: 'simple_iter',
    summary: '1,000 each of AB, ABC, ABCD and ABCE: swap A with B, C with D, C with E',
    size: 1000,
    model: simpleModel,
  },
  {
    ...iteration('fragmented', 3),
    name: 'frag_iter',
    summary: '26 types of 100 entities, all with Data: double Data, then Z',
    size: 100,
    model: fragmentedModel,
  },
  {
    ...STEP,
    name: 'entity_cycle',
    summary: 'spawn 1,000 entities with B, then despawn them',
    size: 1000,
    model: cycleModel,
    entrants: [
      changes((m) => m.cycle, 'one by one'),
      changes((m) => (size) => m.cycleInLoop(size, false), 'in a row loop'),
      changes((m) => (size) => m.cycleInLoop(size, true), 'commands'),
      changes((m) => m.cycleBulk, 'bulk'),
      ...peers('cycle'),
    ],
    targets: [
      speed('one by one', 0.6),
      speed('in a row loop', 0.3, ['piecs']),
      speed('commands', 0.3, ['piecs']),
      speed('bulk', 2),
    ],
  },
  {
    ...STEP,
    name: 'add_remove',
    summary: 'add B to 1,000 entities that have A, then remove it',
    size: 1000,
    model: addRemoveModel,
    entrants: [
      changes((m) => (size) => m.addRemove(size, 'table'), 'one by one'),
      changes((m) => (size) => m.addRemove(size, 'sparse'), 'sparse, one by one'),
      changes((m) => (size) => m.addRemoveInLoop(size, false), 'in a row loop'),
      changes((m) => (size) => m.addRemoveInLoop(size, true), 'commands'),
      changes((m) => m.addRemoveBulk, 'bulk, empty table'),
      changes((m) => m.addRemoveBulkOccupied, 'bulk, occupied table'),
      ...peers('addRemove'),
      oecs((m) => m.addRemoveBulk, 'bulk'),
    ],
    targets: [
      speed('one by one', 1, ONE_BY_ONE),
      speed('sparse, one by one', undefined, ONE_BY_ONE),
      speed('in a row loop', 0.25, ['piecs']),
      speed('commands', 0.25, ['piecs']),
      speed('bulk, empty table', 5),
      speed('bulk, occupied table'),
    ],
  },
  {
    ...STEP,
    name: 'read_by_id',
    summary: 'read two fields of 20,000 entities by id, in a scattered order',
    size: 20_000,
    model: readModel,
    entrants: [
      ...(['live.at', 'world.get', 'live.get'] as const).map((form) =>
        byId((m) => (size) => m.read(size, form), form),
      ),
      kootaById((m) => m.read),
    ],
    targets: [speed('live.at', 1.5), speed('world.get'), speed('live.get')],
  },
  {
    ...STEP,
    name: 'write_by_id',
    summary: 'write two fields of 20,000 entities by id, in a scattered order',
    size: 20_000,
    model: writeModel,
    entrants: [
      ...(['live.at', 'world.set', 'live.get'] as const).map((form) =>
        byId((m) => (size) => m.write(size, form), form),
      ),
      kootaById((m) => m.write),
    ],
    targets: [speed('live.at', 3), speed('world.set'), speed('live.get')],
  },
  {
    ...STEP,
    name: 'tree_20k',
    summary: 'propagate a value down a tree of 20,000 entities with four children each',
    size: 20_000,
    model: treeModel,
    entrants: [
      byId((m) => m.tree, 'related and at'),
      ...(['children', 'parents'] as const).map((form) =>
        kootaById((m) => (size) => m.tree(size, form), form),
      ),
    ],
    targets: [speed('related and at', 1.5)],
  },
  {
    ...STEP,
    name: 'watched_kernel',
    summary: 'a kernel adds one to a field of 200,000 entities, while a changed filter watches it',
    size: 200_000,
    model: countModel,
    entrants: [
      burdens((m) => (size) => m.watchedKernel(size, 'present'), 'watched'),
      burdens((m) => (size) => m.watchedKernel(size, 'removed'), 'watcher removed'),
      burdens((m) => (size) => m.watchedKernel(size, 'none'), 'unwatched'),
    ],
    targets: [
      { kind: 'cost', subject: 'orrery (watched)', against: ['orrery (unwatched)'], bound: 1.5 },
      { kind: 'cost', subject: 'orrery (watcher removed)', against: ['orrery (unwatched)'], bound: 1.1 },
    ],
  },
  {
    ...STEP,
    name: 'emptied_tables',
    summary: 'a row loop over 1,000 entities, in a world with 16,000 emptied tables that match it',
    size: 1000,
    model: countModel,
    entrants: [
      burdens((m) => (size) => m.amongEmptied(size, 16), 'emptied tables'),
      burdens((m) => (size) => m.amongEmptied(size, 0), 'fresh world'),
    ],
    targets: [
      { kind: 'cost', subject: 'orrery (emptied tables)', against: ['orrery (fresh world)'], bound: 1.2 },
    ],
  },
];
