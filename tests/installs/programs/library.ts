// A plugin's author exports values of inferred types. Their declarations must be able to name those types.
import { definePlugin, local, pluginGroup, reader, state, system, Time } from '@orrery/app';
import { command } from '@orrery/bus';
import { collect, kernel, parallel, reduce } from '@orrery/compute';
import { ChunkVec, key, ref } from '@orrery/containers';
import { bundle, Commands, component, maybe, mut, query, relation, World } from '@orrery/ecs';
import { Emitter, event } from '@orrery/events';

export const Position = component('Position', { x: 'f32' });
export const Sprite = component('Sprite', { owner: 'entity', image: ref<Date>() });
export const Likes = relation('Likes');
export const Player = bundle(Position({ x: 1 }), Sprite);
export const positions = query({ pos: mut(Position) });
export const firstRow = new World().query(query({ pos: Position, sprite: maybe(Sprite) })).first();

export const drift = kernel('drift', positions, { dx: 'f32' }, ({ pos }, { dx }) => {
  pos.x = pos.x.add(dx);
});
export const survey = kernel('survey', positions, {}, ({ pos }) => ({
  sum: reduce.sum(pos.x),
  far: collect(pos.x.gt(9)),
}));
export const both = parallel('both', { drift, survey });

export const Score = key('Score', () => 0);
export const Scored = event<{ points: number }>('Scored');
export const Mode = state('Mode', ['menu', 'game']);
export const Reset = command<{ to: number }, number>('Reset');
export const emitter = new Emitter(Scored);
export const samples = new ChunkVec('f32');

export const play = system(
  'play',
  { positions, drift, time: Time, commands: Commands, scored: reader(Scored), seen: local(() => [0]) },
  () => {},
);
export const gamePlugin = definePlugin({ name: 'game', build(_app, _options: { lives: number }) {} });
export const gamePlugins = pluginGroup('game', gamePlugin({ lives: 3 }));
