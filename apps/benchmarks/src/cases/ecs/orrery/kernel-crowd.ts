// Importing this runs other kernels first, so that the code which runs them all is as generic as in a real program.
import { Compute, kernel, rowKernel } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import './worlds.js';

const world = new World();
const compute = new Compute(world, { threads: 1 });
const systems = CROWD.map(({ name, field }, index) => {
  const type = (index % 2 === 0 ? 'f32' : 'f64') as 'f32';
  const Own = component(name, { value: type });
  const owners = query({ own: mut(Own) });
  world.spawnMany(CROWD_SIZE, Own);
  const grow = kernel(name, owners, { [field]: type }, ({ own }, uniforms) => {
    own.value = own.value.add(uniforms[field]!);
  });
  const shrink = rowKernel(name, owners, { [field]: type, by: type }, ({ own }, { by }) => {
    own.value -= by;
  });
  return () => {
    compute.run(grow, { [field]: 0.5 });
    compute.run(shrink, { [field]: 0.5, by: 0.25 });
  };
});
for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
await compute.close();
