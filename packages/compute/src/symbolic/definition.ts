import { describeValue } from '@orrery/diagnostics/checks';
import { badDefinition, testedValue } from '../errors/definition.js';
import type { Program } from '../graph/program.js';
import { schedule } from '../graph/schedule.js';
import { layOutUniforms, type UniformLayout, type UniformTypes } from '../running/uniforms/layout.js';
import { readBody } from './checks/body-text.js';
import { symbolicUniforms, uniformTypes } from './list.js';
import { gatherOutputs, type OutputPlace, reduce } from './outputs.js';
import { type Column, type Source, SymbolicRow } from './row.js';
import { Trace } from './trace.js';
import { Symbolic } from './value.js';
import { SymbolicVec3 } from './vec3.js';

/** A kernel as data. */
export interface KernelDefinition {
  readonly name: string;
  readonly uniforms: UniformLayout;
  readonly columns: readonly Column[];
  readonly program: Program;
  readonly outputs: readonly OutputPlace[];
}

function methodNames(): Set<string> {
  return new Set([Symbolic.prototype, SymbolicVec3.prototype, reduce].flatMap(Object.getOwnPropertyNames));
}

/** Runs a kernel's body once, on symbolic values. */
export function traceKernel(
  name: string,
  sources: readonly Source[],
  types: UniformTypes,
  body: (row: never, uniforms: never) => unknown,
): KernelDefinition {
  const uniforms = layOutUniforms(name, types);
  if (typeof body !== 'function') {
    throw badDefinition(name, `its body is ${describeValue(body)}`, 'Pass a function after the uniforms.');
  }
  const trace = new Trace(name);
  const row = new SymbolicRow(trace, sources);
  const inputs = new Map([
    ...[...row.types].map(([label, type]) => [`row.${label}`, type] as const),
    ...uniformTypes(uniforms).map(([label, type]) => [`uniforms.${label}`, type] as const),
  ]);
  const { tested, mayBeUnused } = readBody(body, inputs, methodNames());
  if (tested) throw testedValue(trace.where, tested.value, tested.test);
  const returned = body(row.row as never, symbolicUniforms(trace, uniforms) as never);
  const { places, ...reports } = gatherOutputs(trace, returned);
  trace.close(mayBeUnused);
  const program = schedule(name, { ...row.effects, ...reports });
  return { name, uniforms, columns: row.columns, program, outputs: places };
}
