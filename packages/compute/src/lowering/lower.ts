import { isDiagnostic } from '@orrery/diagnostics';
import type { Query } from '@orrery/ecs';
import { kernelTooLarge } from '../errors/definition.js';
import { withExcerpt } from '../errors/row-kernels.js';
import { compare, literal, node } from '../graph/node.js';
import { MAX_NODES } from '../graph/program.js';
import { schedule } from '../graph/schedule.js';
import type { UniformLayout } from '../running/uniforms/layout.js';
import type { SpecialParameter } from '../tasks/parameter-types.js';
import type { Uses } from '../text/uses.js';
import { Flow } from './control/flow.js';
import { Notes } from './control/notes.js';
import type { LookupLayout, RowDefinition, SearchLayout } from './layout.js';
import { Allotment } from './parameters/allotment.js';
import { facadeOf } from './parameters/facades.js';
import { Faults } from './parameters/faults.js';
import { lookupValue } from './parameters/lookup.js';
import { nearbyValue } from './parameters/nearby.js';
import { Outputs } from './parameters/outputs.js';
import { Draws } from './parameters/random.js';
import { Row } from './parameters/row.js';
import { Tables } from './parameters/tables.js';
import { withTerm } from './parameters/terms.js';
import { uniformValues } from './parameters/uniforms.js';
import { callParsed } from './syntax/calls.js';
import { type Context, excerptOf, type Unrolling } from './syntax/context.js';
import { compileExpression } from './syntax/expressions.js';
import { Outsiders, type Parsed } from './syntax/outside.js';
import { Scope } from './syntax/scope.js';
import { compileStatement } from './syntax/statements.js';
import { NEVER } from './values/masks.js';
import { handle, type Value } from './values/value.js';

/** The checked arguments of `rowKernel`. */
export interface RowSource {
  readonly name: string;
  readonly query: Query;
  readonly uniforms: UniformLayout;
  readonly specials: readonly (readonly [string, SpecialParameter])[];
  readonly body: (...args: never[]) => unknown;
  readonly uses: Uses | undefined;
}

/** What all passes over one kernel share. */
interface Shared {
  readonly body: Parsed;
  readonly outsiders: Outsiders;
  readonly notes: Notes;
  readonly unrolling: Unrolling;
  /** False once a pass has found that the body loops over no `nearby` parameter. */
  isSorted: boolean;
}

/** One pass over a kernel's text. */
class Pass {
  readonly #source: RowSource;
  readonly #shared: Shared;
  readonly #allotment: Allotment;
  readonly #context: Context;
  readonly #row: Row;
  readonly #outputs: Outputs;
  readonly #draws: Draws;
  readonly #seeds: { name: string; slot: number }[] = [];
  readonly #lookups: LookupLayout[] = [];
  readonly #searches: SearchLayout[] = [];
  #query: Query;

  constructor(source: RowSource, shared: Shared) {
    const { isSorted, notes } = shared;
    const allotment = new Allotment(source.uniforms);
    const order = isSorted ? allotment.load({ kind: 'order', type: 'i32' }) : undefined;
    const flow = new Flow(
      source.name,
      order ? compare('lt', literal('i32', 0), order) : node('valid', 'bool'),
    );
    this.#source = source;
    this.#shared = shared;
    this.#allotment = allotment;
    this.#query = source.query;
    this.#context = contextOf(flow, allotment, shared);
    this.#row = new Row(flow, allotment, source.query);
    this.#draws = new Draws(flow, this.#row);
    this.#outputs = new Outputs({
      flow,
      allotment,
      faults: this.#context.faults,
      row: this.#row,
      notes,
      isSorted,
    });
  }

  /** Gives the kernel, unless this pass learned something that calls for another. */
  run(): RowDefinition | undefined {
    const context = this.#context;
    const { flow, faults } = context;
    const values = [
      ...uniformValues(flow, faults, this.#source.uniforms),
      ...this.#source.specials.map(([name, parameter]) => [name, this.#valueOf(name, parameter)] as const),
    ];
    const parameters = facadeOf(
      flow,
      'the parameters',
      values.map(([name, value]) => [name, () => value]),
    );
    try {
      callParsed(context, this.#shared.body, [this.#row.value, handle(parameters)]);
    } catch (error) {
      // Each level of nesting takes several calls here.
      if (error instanceof RangeError) throw kernelTooLarge(this.#source.name, MAX_NODES);
      throw isDiagnostic(error) ? withExcerpt(error, excerptOf(context)) : error;
    }
    if (this.#shared.isSorted && !this.#searches.some(({ isUsed }) => isUsed)) this.#shared.isSorted = false;
    else if (!flow.needsAnotherPass) return this.#finish();
    return undefined;
  }

  #valueOf(name: string, parameter: SpecialParameter): Value {
    const { flow } = this.#context;
    switch (parameter.kind) {
      case 'lookup': {
        const [value, layout] = lookupValue(flow, this.#allotment, name, parameter.query);
        this.#lookups.push(layout);
        return value;
      }
      case 'nearby': {
        const own = withTerm(this.#query, parameter.position);
        const [value, layout] = nearbyValue(flow, this.#allotment, { ...parameter, name, ownTerm: own.term });
        this.#query = own.query;
        this.#searches.push(layout);
        return value;
      }
      case 'random':
        this.#seeds.push({ name, slot: this.#allotment.slots() });
        return this.#draws.parameter(name, this.#seeds.at(-1)!.slot);
      case 'sum':
      case 'min':
      case 'max':
        return this.#outputs.total(name, parameter.kind === 'sum' ? 'add' : parameter.kind);
      case 'rows':
        return this.#outputs.rows(name, parameter.type, parameter.width);
      default:
        return this.#outputs[parameter.kind](name);
    }
  }

  #finish(): RowDefinition {
    const { name } = this.#source;
    const allotment = this.#allotment;
    const { outputs, stores: cells, log } = this.#outputs.finish();
    const faults = this.#context.faults.finish(allotment);
    // A run whose log overflows is made again, so it must leave its input as it was.
    const { written, stores } = this.#row.finish(this.#shared.isSorted || log !== undefined);
    const { columns, accumulators, masks, uniforms } = allotment;
    const program = schedule(name, {
      columns: columns.map((column) => ({
        type: column.type,
        spacing: column.kind === 'cell' ? column.width : 1,
      })),
      stores: [...stores, ...cells],
      accumulators,
      masks,
      log,
    });
    return {
      name,
      query: this.#query,
      uniforms,
      program,
      columns,
      written,
      tables: this.#context.tables.contents,
      seeds: this.#seeds,
      lookups: this.#lookups.filter(({ fields }) => fields.length > 0),
      searches: this.#searches,
      outputs,
      faults,
    };
  }
}

function contextOf(flow: Flow, allotment: Allotment, { body, outsiders, notes, unrolling }: Shared): Context {
  const context: Context = {
    flow,
    faults: new Faults(flow),
    tables: new Tables(flow, allotment),
    outsiders,
    notes,
    unrolling,
    calls: [],
    scope: new Scope(body.unit),
    syntax: body.syntax as Context['syntax'],
    skipped: NEVER,
    evaluate(syntax) {
      const outer = context.syntax;
      context.syntax = syntax;
      flow.spend();
      const value = compileExpression(context, syntax);
      context.syntax = outer;
      return value;
    },
    execute(syntax, labels = []) {
      if (flow.mask === NEVER) return;
      const outer = context.syntax;
      context.syntax = syntax;
      compileStatement(context, syntax, labels);
      context.syntax = outer;
    },
  };
  return context;
}

/** A variable's type depends on assignments that come later, so the text is gone through until nothing new is learned. */
function settle(source: RowSource, given: Pick<Shared, 'body' | 'outsiders' | 'unrolling'>): RowDefinition {
  const isSorted = source.specials.some(([, { kind }]) => kind === 'nearby');
  const shared: Shared = { ...given, notes: new Notes(), isSorted };
  for (;;) {
    const definition = new Pass(source, shared).run();
    if (definition) return definition;
  }
}

/** Turns the text of a body into a graph, by running it on values that stand for all rows at once. */
export function lower(source: RowSource): RowDefinition {
  const outsiders = new Outsiders(source.name);
  const body = outsiders.readBody(source.body, source.uses);
  const unrolling = { isAllowed: true, wasUsed: false };
  try {
    return settle(source, { body, outsiders, unrolling });
  } catch (error) {
    const isTooLarge = isDiagnostic(error) && error.code === 'ORRERY_COMPUTE_KERNEL_TOO_LARGE';
    if (!isTooLarge || !unrolling.wasUsed) throw error;
    return settle(source, { body, outsiders, unrolling: { isAllowed: false, wasUsed: false } });
  }
}
