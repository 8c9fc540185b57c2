// Stands for a main module that the module of a worker system imports.
import { Compute } from '@orrery/compute';
import { World } from '@orrery/ecs';

export { count } from './systems.js';

await new Compute(new World(), { threads: 2 }).ready;
