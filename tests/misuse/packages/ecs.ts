import { App, state } from '@orrery/app';
import * as containers from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import * as ecsHot from '@orrery/ecs/hot';
import { nullAsLeftOut, optional, questions, usersOwn } from '../accepted.js';
import { movers, noop, Position, world } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const { ChildOf } = ecs;
const Poked = ecs.entityEvent<number>('Poked');

export const modules = { ecs, ecsHot };

export const subjects = [
  on('ecsHot', () => ecsHot, { hotReload: () => [new App(), { on: noop }, options({ kinds: [] })] }),
  on('DespawnOnExit', () => ecs.DespawnOnExit, { of: () => [state('Mode', ['on']), 'on'] }),
  on('ecs', () => ecs, {
    ...alike('World ecsPlugin', options({ checks: true })),
    entityEvent: () => ['Poked', options({ bubbles: ChildOf })],
    Commands: () => [world()],
    RemovalReader: () => [world(), Position],
    ...alike('bundle isComponent isRelation maybe mut removed', Position),
    component: () => [
      'Size',
      { x: 'f32' },
      options({ defaults: { x: 1 }, requires: [Position], storage: 'table' }),
    ],
    relation: () => [
      'Likes',
      options({ onTargetDespawn: 'remove', acyclic: true, many: true, fields: {}, defaults: {} }),
    ],
    query: () => [
      { pos: Position },
      options({
        with: [Position],
        without: [ChildOf],
        anyOf: [],
        added: [],
        changed: [],
        anyChanged: [],
        includeDisabled: true,
      }),
    ],
    ...alike('exportEntities exportWorld', world(), [Position]),
    importEntities: () => [
      world(),
      ecs.exportEntities(world()),
      options({ merge: true, onPlaced: noop, layout: ecs.exportWorld(world()).layout }),
    ],
    Checkpoint: () => [world()],
    worldStats: () => [world()],
    isWatched: () => [world(), Position],
  }),
  on('component', () => ({ Position }), { Position: () => [{ x: 1 }] }),
  on('relation', () => ChildOf, { to: () => [1], where: () => [options({ with: [Position] })] }),
  on('world', world, {
    clone: () => [1, options({ along: [ChildOf] })],
    reorder: () => [1, ChildOf, []],
    on: () => [1, Poked, noop],
    emit: () => [1, Poked, 1],
    ...alike('onEnter onExit', movers, noop),
    spawn: () => [Position],
    ...alike('spawnMany reserve add remove has get', 1, Position),
    ...alike('despawn isAlive componentsOf', 1),
    set: () => [1, Position, { x: 1 }],
    query: () => [movers],
    ...alike('onAdd onSet onRemove', Position, noop),
    ...alike('related ancestors descendants targets', 1, ChildOf),
    useAllocator: () => [Object.create(containers.heapAllocator)],
  }),
  on('live', () => world().query(movers), {
    ...alike('has get at', 1),
    related: () => [1, ChildOf],
    ...alike('addAll removeAll', Position),
  }),
  on('Commands', () => ecs.Commands, { of: () => [new App(), world()] }),
  on('commands', () => new ecs.Commands(world()), {
    spawn: () => [Position],
    ...alike('spawnMany add remove', 1, Position),
    despawn: () => [1],
    clone: () => [1, options({ along: [ChildOf] })],
    reorder: () => [1, ChildOf, []],
    emit: () => [1, Poked, 1],
    set: () => [1, Position, { x: 1 }],
    queue: () => [noop],
  }),
];

export const accepted = [
  ...usersOwn('world.emit 2', 'commands.emit 2'),
  ...questions(
    'ecs.isComponent,isRelation 0',
    'live.has,get,at,related 0',
    'world.remove,has,get,despawn,isAlive,componentsOf,related,ancestors,descendants,targets,emit 0',
  ),
  ...optional(
    'commands.set 2.x',
    'component.Position 0,0.x',
    'ecs.exportEntities,exportWorld 1',
    'world.set 2.x',
  ),
  ...nullAsLeftOut(
    'ecs.exportEntities,exportWorld 1',
    'ecs.query 1.with,1.without,1.anyOf,1.added,1.changed,1.anyChanged',
    'relation.where 0.with',
  ),
];

export const exempt = ['ChildOf', 'DespawnOnExit', 'Disabled'];
