export { Compute } from './compute.js';
export type { ValueType } from './graph/node.js';
export { computePlugin } from './plugin.js';
export type { Backend, ComputeOptions } from './running/jobs/options.js';
export type {
  ArrayParameter,
  ElementType,
  UniformTypes,
  UniformValues,
  WorkerParameters,
} from './running/uniforms/layout.js';
export type { List } from './symbolic/list.js';
export { type Collection, collect, type Reduction, reduce } from './symbolic/outputs.js';
export { constant } from './symbolic/value.js';
export type { Operand, Value } from './symbolic/value-type.js';
export { type Vec3, type Vec3Like, vec3 } from './symbolic/vec3.js';
export { type WorkerChunk, type WorkerSystemOptions, workerSystem } from './systems/worker-system.js';
export { kernel } from './tasks/kernel.js';
export { type ParallelStage, parallel } from './tasks/parallel.js';
export type {
  BodyParameters,
  Lookup,
  LookupParameter,
  NearbyParameter,
  Neighbor,
  Output,
  OutputParameter,
  Random,
  RandomParameter,
  RowKernelParameters,
  RowKernelResults,
  RowsParameter,
  RunParameters,
  Search,
} from './tasks/parameter-types.js';
export { array, lookup, nearby, output, random } from './tasks/parameters.js';
export { rowKernel } from './tasks/row-kernel.js';
export type { ComputeTask } from './tasks/task.js';
export { helper, type UsesOptions } from './text/helper.js';
export { type VectorKernel, vectorKernel } from './vectors/vector-kernel.js';
