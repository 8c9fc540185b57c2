export { kernel } from '../tasks/kernel.js';
export { vectorKernel } from '../vectors/vector-kernel.js';
export { collect, reduce } from './outputs.js';
export { constant } from './value.js';
export { vec3 } from './vec3.js';
