import { App, Stage, system } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, ecsPlugin, mut, query, World } from '@orrery/ecs';
import { rollbackPlugin } from '@orrery/replica';
import { expect, it } from 'vitest';

const STEP = 1 / 60;

it('lets a system that throws in a replay get past the entities that it had reached', () => {
  const Inputs = key('Inputs');
  const Mark = component('Mark', { value: 'u8' });
  const seen = [];
  let isBroken = false;
  const read = system('read', { marks: query({}, { changed: [Mark] }) }, ({ marks }) => {
    for (const { entity } of marks) {
      if (!isBroken) continue;
      seen.push(entity);
      if (entity === 1) throw new Error('broken');
    }
  });
  const write = system(
    'write',
    { inputs: Inputs, marks: query({ mark: mut(Mark) }) },
    ({ inputs, marks }) => {
      if (inputs.tick === 0) for (const { mark } of marks) mark.value++;
    },
  );
  const app = new App().addPlugins(ecsPlugin(), rollbackPlugin(Inputs, { players: [0], idle: 0 }));
  app.addSystems(Stage.FixedUpdate, read, write).resource(World).spawnMany(2, Mark);
  for (let frame = 0; frame < 2; frame++) app.update(STEP);

  isBroken = true;
  app.resource(Inputs).setInput(1, 0, 1);
  expect(() => app.update(STEP)).toThrow();
  app.update(STEP);
  expect(seen).toEqual([1, 2]);
});
