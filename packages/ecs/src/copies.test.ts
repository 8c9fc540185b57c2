import { App, Stage, system } from '@orrery/app';
import { Commands, component, ecsPlugin, query, World, worldStats } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { importSecondCopy } from '../../../tests/support/second-copy.js';

const other = await importSecondCopy('ecs');
const Theirs = other.component('Theirs', { x: 'f32' });
const runs = (params) =>
  new App()
    .addPlugins(ecsPlugin())
    .addSystems(
      Stage.Update,
      system('s', params, () => {}),
    )
    .update();

it.each([
  ['a component', () => new World().spawn(Theirs)],
  ['values', () => new World().spawn(Theirs({ x: 1 }))],
  ['a bundle', () => new World().spawnMany(2, other.bundle(Theirs))],
  ['a requirement', () => component('Mine', {}, { requires: [Theirs] })],
  ['ChildOf', () => new World().related(1, other.ChildOf)],
  ['a term', () => query({ theirs: other.mut(Theirs) })],
  ['a query', () => new World().query(other.query({ Theirs }))],
  ['a world', () => worldStats(new other.World())],
  ['a world for commands', () => new Commands(new other.World())],
  ["a system's query", () => runs({ all: other.query({ Theirs }) })],
  ["a system's commands", () => runs({ commands: other.Commands })],
  ["an app's world", () => new App().initResource(other.World).addPlugins(ecsPlugin())],
])('says that there are two copies when it meets %s of the other', (_, call) => {
  expect(call).toThrow('Two copies of @orrery/ecs');
});
