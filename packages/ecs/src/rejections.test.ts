import { App } from '@orrery/app';
import { heapAllocator, ref } from '@orrery/containers';
import { Commands, component, ecsPlugin, importEntities, World } from '@orrery/ecs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

// Vitest fails the run if one of these rejections goes unhandled.
const failure = new Error('no');
const reject = () => Promise.reject(failure);
const Door = component('Door', { open: 'bool' });

const observed = (kind) => (world) => {
  world[kind](Door, reject);
  const door = world.spawn(Door);
  world.set(door, Door, { open: true });
  world.despawn(door);
};

describe.each([
  ['onAdd', observed('onAdd')],
  ['onSet', observed('onSet')],
  ['onRemove', observed('onRemove')],
  ['onPlaced', (world) => importEntities(world, [], { onPlaced: reject })],
  ['a default', (world) => world.spawn(component('Lazy', { it: ref() }, { defaults: { it: reject } }))],
  [
    'a command',
    (world) => {
      const commands = new Commands(world);
      commands.queue(reject);
      commands.apply();
    },
  ],
  [
    'free',
    (world) => {
      world.useAllocator({ ...heapAllocator, free: reject });
      world.despawn(world.spawn());
      world.compact();
    },
  ],
])('a rejection of %s', (_, cause) => {
  it("goes to the app's errors", async () => {
    const errors = [];
    cause(
      new App()
        .addPlugins(ecsPlugin())
        .onError((error) => errors.push(error))
        .resource(World),
    );
    await new Promise(setImmediate);
    expect(errors).toEqual([failure]);
  });

  it('is printed where there is no app', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    cause(new World());
    await new Promise(setImmediate);
    expect(printed.mock.calls).toMatchObject([[{ code: 'ORRERY_ECS_CALLBACK_REJECTED', cause: failure }]]);
  });
});

it.each([
  ['values', (world) => world.spawn(Door(Promise.resolve({ open: true })))],
  ['the verdict of is', (world) => world.spawn(component('C', { it: ref('R', { is: reject }) })({ it: {} }))],
  [
    'memory',
    (world) => {
      world.useAllocator({ ...heapAllocator, allocate: reject });
      world.spawn(Door);
    },
  ],
])('refuses a promise in place of %s', (_, call) => {
  const world = new World();
  expect(() => call(world)).toThrow(/promise/);
  expect(world.size).toBe(0);
});
