import * as compute from '@orrery/compute';
import * as containers from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import { optional, unread } from '../accepted.js';
import { movers, noop, Position, world } from '../fixtures.js';
import { on, options } from '../subject.js';

const nudge = ({ pos }) => {
  pos.x = pos.x.add(1);
};
const drift = compute.kernel('drift', movers, { dt: 'f32' }, nudge);
const total = compute.vectorKernel('total', { v: 'f32' }, {}, ({ v }) => compute.reduce.sum(v));

export const modules = { compute };

export const subjects = [
  on('compute', () => compute, {
    Compute: () => [world(), options({ threads: 1, backend: 'js', timeout: 1000 })],
    computePlugin: () => [options({ threads: 1 })],
    kernel: () => ['kernel', movers, { dt: 'f32' }, nudge],
    rowKernel: () => ['kernel', movers, { dt: 'f32' }, noop, options({ uses: () => [] })],
    helper: () => [() => 1, options({ uses: () => [] })],
    array: () => ['f32'],
    lookup: () => [ecs.query({ pos: Position })],
    nearby: () => [ecs.query({}), ecs.component('Place', { x: 'f32', y: 'f32' })],
    vectorKernel: () => ['kernel', { v: 'f32' }, { dt: 'f32' }, ({ v }) => compute.reduce.sum(v)],
    workerSystem: () => [
      'system',
      movers,
      { dt: 'f32' },
      noop,
      options({ module: import.meta.url, exportName: 'run' }),
    ],
    parallel: () => ['stage', { drift }],
    constant: () => ['f32', 1],
    collect: () => [compute.constant('bool', true)],
    vec3: () => [compute.constant('f32', 1), 2, 3],
  }),
  on('engine', () => new compute.Compute(world(), { threads: 1, backend: 'js' }), {
    run: () => [drift, { dt: 1 }],
    runOver: ({ allocator }) => [total, { v: new containers.ChunkVec('f32', { allocator }) }, {}],
    prepare: () => [drift],
  }),
];

export const accepted = [...unread('engine.runOver 2'), ...optional('compute.vec3 1')];
