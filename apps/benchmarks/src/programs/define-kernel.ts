// Prints the nanoseconds that it takes to define the boids' kernel, in the setting that the argument names.
import { Compute } from '@orrery/compute';
import { World } from '@orrery/ecs';
import type { Setting } from '../cases/kernels/orrery/define-time.js';
import {
  defineBounce,
  defineEscapeTime,
  defineFly,
  defineSteer,
  Position,
  Steering,
  Velocity,
} from '../cases/kernels/orrery/definitions.js';

const setting = process.argv[2] as Setting;
const compute = new Compute(new World(), { threads: 1 });
const boid = compute.world.spawn(Position, Velocity, Steering);
compute.world.spawn(Position({ x: 0.5 }), Velocity, Steering);
await compute.ready;

if (setting !== 'the first in a process') {
  compute.run(defineBounce(), { dt: 0 });
  compute.run(defineFly(), { dt: 0 });
  compute.run(defineEscapeTime());
}

const began = performance.now();
const steer = defineSteer();
const defined = performance.now();
compute.run(steer, { flock: { radius: 1 } });
const ran = performance.now();

if (compute.world.get(boid, Steering)?.seen !== 1) throw new Error('The kernel did not see the other boid.');
console.log(((setting === 'the fourth, with its first run' ? ran : defined) - began) * 1e6);
await compute.close();
