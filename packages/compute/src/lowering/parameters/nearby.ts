import { type ComponentType, MAX_ENTITIES, type Query } from '@orrery/ecs';
import { apply, type Candidates, compare, gather, type Node, node, turnNode } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { repeat } from '../control/repeat.js';
import type { SearchLayout } from '../layout.js';
import { float, Origin } from '../values/numbers.js';
import { handle, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { facadeOf, type Getter, once } from './facades.js';
import { copiedFields, fieldOf, readOnly, rowGetters, withTerm } from './terms.js';

/** What `nearby` was given. */
export interface Neighbourhood {
  readonly name: string;
  readonly query: Query;
  readonly position: ComponentType;
  /** The term of the kernel's own query that has the position. */
  readonly ownTerm: string;
}

const OFFSETS: readonly string[] = ['dx', 'dy', 'dz'];

/** The fields of a component that are a position. */
function axesOf(position: ComponentType): string[] {
  return Object.hasOwn(position.fields, 'z') ? ['x', 'y', 'z'] : ['x', 'y'];
}

function layOut(allotment: Allotment, { name, query, position, ownTerm }: Neighbourhood): SearchLayout {
  const axes = axesOf(position);
  const targets = withTerm(readOnly(query), position);
  return {
    name,
    query: targets.query,
    type: axes.every((axis) => position.fields[axis] === 'f32') ? 'f32' : 'f64',
    axes: axes.map((axis) => ({ field: fieldOf(targets.term, position, axis), slot: allotment.slots() })),
    ownAxes: axes.map((axis) => fieldOf(ownTerm, position, axis)),
    numbers: allotment.slots(1 + 2 * axes.length),
    ranges: allotment.slots(),
    fields: [],
    isUsed: false,
  };
}

/** The nodes that all loops over one parameter share. */
function describeSearch(allotment: Allotment, search: SearchLayout): { over: Candidates; self: Node } {
  const { type, numbers, ranges } = search;
  const number = (offset: number): Node => node('uniform', type, [], numbers + offset);
  const axes = search.axes.map(({ slot }, axis) => ({
    slot,
    own: allotment.load({ kind: 'coordinate', search, axis, type }),
    period: { length: number(1 + 2 * axis), inverse: number(2 + 2 * axis) },
  }));
  const plan = allotment.column({ kind: 'plan', search, type: 'i32' });
  const over = { kind: 'candidates', plan, ranges, axes, radiusSquared: number(0) } as const;
  return { over, self: allotment.load({ kind: 'self', search, type: 'i32' }) };
}

/** A `nearby` parameter. A neighbour goes by its index among the sorted candidates. */
export function nearbyValue(flow: Flow, allotment: Allotment, given: Neighbourhood): [Value, SearchLayout] {
  const search = layOut(allotment, given);
  const { name, type } = search;
  let shared: ReturnType<typeof describeSearch> | undefined;
  const offsetsTo = once((index) =>
    shared!.over.axes.map(({ slot, own, period }, axis) => {
      const offset = apply('sub', gather(slot, type, index), own);
      return node('shortest', type, [offset, period.length, period.inverse], shared!.over.plan * 4 + axis);
    }),
  );
  const distanceTo = once((index) =>
    offsetsTo(index)
      .map((offset) => apply('mul', offset, offset))
      .reduce((sum, square) => apply('add', sum, square)),
  );
  const origin = type === 'f32' ? Origin.F32 : Origin.F64;
  const neighbour = facadeOf(flow, `a neighbour in ${name}`, [
    ...rowGetters(flow, given.query, copiedFields(allotment, search.fields)),
    ...search.axes.map((_, axis): [string, Getter] => [
      OFFSETS[axis]!,
      (index) => float(origin, offsetsTo(index)[axis]!),
    ]),
    ['distanceSquared', (index) => float(origin, distanceTo(index), false)],
  ]);

  const iterate = (body: (item: Value) => void): void => {
    search.isUsed = true;
    shared ??= describeSearch(allotment, search);
    const { over, self } = shared;
    let index: Node;
    repeat(flow, {
      // A copy, since a back end keeps its state for each loop by this object.
      over: { ...over, axes: over.axes.map((axis) => ({ ...axis })) },
      maxTurns: MAX_ENTITIES,
      test(loop) {
        index = turnNode('index', 'i32', loop);
        return flow.masks.and(
          compare('lt', distanceTo(index), over.radiusSquared),
          flow.masks.not(compare('eq', index, self)),
        );
      },
      body: () => body(handle(neighbour, index)),
    });
  };
  return [handle({ ...facadeOf(flow, name, []), keys: undefined, iterate }), search];
}
