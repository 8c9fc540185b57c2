import { describeValue } from '@orrery/diagnostics/checks';
import type { Query, Row, Terms } from '@orrery/ecs';
import { badDefinition } from '../errors/definition.js';
import type { Field, RowDefinition } from '../lowering/layout.js';
import { lower } from '../lowering/lower.js';
import { RowJob } from '../running/rows/row-job.js';
import { entriesOf, layOutUniforms } from '../running/uniforms/layout.js';
import { checkUses, type UsesOptions } from '../text/helper.js';
import { checkName, checkQuery } from './check.js';
import type {
  BodyParameters,
  NearbyParameter,
  RowKernelParameters,
  RowKernelResults,
  RunParameters,
  SpecialParameter,
} from './parameter-types.js';
import { type Access, QueryTask } from './query-task.js';
import type { ComputeTask } from './task.js';

const SPECIAL_KINDS: readonly unknown[] = [
  'lookup',
  'nearby',
  'random',
  'sum',
  'min',
  'max',
  'entities',
  'pairs',
  'rows',
];

function isSpecial(entry: [string, unknown]): entry is [string, SpecialParameter] {
  return SPECIAL_KINDS.includes((entry[1] as Partial<SpecialParameter> | undefined)?.kind);
}

/** Refuses a search from rows that have no position, or among entities that have none. */
function checkSearch(
  name: string,
  { terms, filter }: Query,
  key: string,
  { query, position }: NearbyParameter,
): void {
  if (query.filter.without.includes(position)) {
    throw badDefinition(
      name,
      `the query of "${key}" is without ${position.name}`,
      'Neighbours need a position: take it out of without.',
    );
  }
  if (filter.with.includes(position) || Object.values(terms).some(({ component }) => component === position))
    return;
  const help = `Take it as a term, or add { with: [${position.name}] } to the kernel's query.`;
  throw badDefinition(name, `"${key}" searches around ${position.name}, which its rows need not have`, help);
}

function accessesOf({ query, columns, written, lookups, searches }: RowDefinition): Access[] {
  const access =
    (among: Query, isWritten: boolean) =>
    (field: Field): Access[] =>
      field.kind === 'field'
        ? [{ query: among, owner: field.component, field: field.name, written: isWritten }]
        : [];
  const used = searches.filter(({ isUsed }) => isUsed);
  const read = [
    ...columns.flatMap((column) => (column.kind === 'field' ? column.field : [])),
    ...used.flatMap(({ ownAxes }) => ownAxes),
  ];
  const copied = [
    ...lookups,
    ...used.map(({ query, axes, fields }) => ({ query, fields: [...axes, ...fields] })),
  ];
  return [
    ...read.flatMap(access(query, false)),
    ...written.flatMap(access(query, true)),
    ...copied.flatMap(({ query, fields }) => fields.map(({ field }) => field).flatMap(access(query, false))),
  ];
}

/**
 * Compiles the body of a row loop to run on SIMD and threads. The body is read as text and never called, so each
 * outside name in it must be listed in `options.uses`. What cannot be compiled is refused here and now.
 *
 * @example
 * ```ts
 * import { Compute, rowKernel } from '@orrery/compute';
 * import { component, mut, query, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { y: 'f32' });
 * const FLOOR = 0;
 * const fall = rowKernel(
 *   'fall',
 *   query({ pos: mut(Position) }),
 *   { dt: 'f32' },
 *   ({ pos }, { dt }) => {
 *     if (pos.y > FLOOR) pos.y -= 9.8 * dt;
 *   },
 *   { uses: () => [FLOOR] },
 * );
 *
 * const world = new World();
 * world.spawnMany(1000, Position({ y: 10 }));
 * new Compute(world).run(fall, { dt: 0.01 });
 * ```
 */
export function rowKernel<T extends Terms, const P extends RowKernelParameters>(
  name: string,
  query: Query<T>,
  parameters: P,
  body: (row: Row<T>, parameters: BodyParameters<P>) => void,
  options?: UsesOptions,
): ComputeTask<RunParameters<P>, RowKernelResults<P>> {
  checkName(name);
  checkQuery(name, query);
  const entries = entriesOf(name, 'its parameters', parameters);
  const specials = entries.filter(isSpecial);
  const uniforms = layOutUniforms(
    name,
    Object.fromEntries(entries.filter((entry) => !isSpecial(entry))),
    true,
  );
  for (const [key, special] of specials)
    if (special.kind === 'nearby') checkSearch(name, query as Query, key, special);
  if (typeof body !== 'function') {
    throw badDefinition(name, `its body is ${describeValue(body)}`, 'Pass a function after the parameters.');
  }
  const uses = checkUses('rowKernel', options);
  const definition = lower({ name, query: query as Query, uniforms, specials, body, uses });
  return new QueryTask(
    name,
    definition.query,
    accessesOf(definition),
    () => [],
    (engine) => {
      // Refuses a query that columns cannot serve, before any memory is taken.
      for (const { query } of [...definition.lookups, ...definition.searches])
        engine.world.query(query).chunks();
      return new RowJob(engine, definition);
    },
  );
}
