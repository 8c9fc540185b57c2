import { scalarArrays } from '@orrery/containers';
import { query as define } from '@orrery/ecs';

/** What a typed array makes of a value. */
function store(type, value) {
  const [cell] = scalarArrays[type === 'entity' ? 'f64' : type].of(value);
  return type === 'bool' ? cell !== 0 : cell;
}

/** Plain copies of a query's rows, whose fields convert as typed arrays do. */
function plainRows(world, query) {
  return world
    .query(query)
    .toArray()
    .map((copy) => {
      const row = { entity: copy.entity };
      for (const [name, { component }] of Object.entries(query.terms)) {
        const set = (values, field, value) =>
          Reflect.set(values, field, store(component.fields[field], value));
        row[name] = copy[name] && new Proxy({ ...copy[name] }, { set });
      }
      return row;
    });
}

/** Every entity that is closer than the radius, found by trying them all. */
function allPairs(world, targets, Position, { radius, period }) {
  const axes = Object.keys(Position.fields).filter((field) => 'xyz'.includes(field));
  const round = Position.fields.x === 'f32' ? Math.fround : Number;
  const others = plainRows(world, targets).flatMap((row) => {
    const at = world.get(row.entity, Position);
    return at ? [{ row, at }] : [];
  });
  const positions = new Map(
    world
      .query(define({ at: Position }))
      .toArray()
      .map(({ entity, at }) => [entity, at]),
  );
  return (entity) => {
    const own = positions.get(entity);
    const found = [];
    for (const { row, at } of own ? others : []) {
      const offsets = axes.map((axis, i) => {
        const offset = round(at[axis] - own[axis]);
        return period ? round(offset - round(period[i] * Math.round(offset / period[i]))) : offset;
      });
      const distanceSquared = offsets.reduce((sum, offset) => round(sum + round(offset * offset)), 0);
      if (row.entity === entity || !(distanceSquared < round(round(radius) ** 2))) continue;
      const [dx, dy, dz] = offsets;
      found.push({ ...row, dx, dy, dz, distanceSquared });
    }
    return found;
  };
}

const TOTALS = {
  sum: [0, (a, b) => a + b],
  min: [Number.POSITIVE_INFINITY, Math.min],
  max: [Number.NEGATIVE_INFINITY, Math.max],
};

/**
 * Runs a body as plain JavaScript over copies of the rows. Gives those rows, and the outputs. What is left to the
 * kernel comes from `chosen`: for each entity the order of its neighbours, and its random numbers.
 */
export function runPlain(world, query, parameters, body, given = {}, chosen = undefined) {
  const rows = plainRows(world, query);
  const results = {};
  const binders = Object.entries(parameters).map(([name, parameter]) => {
    const { kind } = parameter;
    if (kind === 'lookup') {
      const found = new Map(plainRows(world, parameter.query).map((row) => [row.entity, row]));
      return [name, () => found];
    }
    if (kind === 'nearby') {
      const around = allPairs(world, parameter.query, parameter.position, given[name]);
      const rank = (entity, other) => chosen?.neighbours.get(entity).indexOf(other.entity) ?? 0;
      return [name, ({ entity }) => around(entity).sort((a, b) => rank(entity, a) - rank(entity, b))];
    }
    if (kind === 'random') return [name, ({ entity }) => chosen.random(entity)];
    if (kind === 'rows') {
      const { type, width } = parameter;
      results[name] = new scalarArrays[type](rows.length * width);
      return [name, (_, index) => results[name].subarray(index * width, (index + 1) * width)];
    }
    if (kind === 'entities' || kind === 'pairs') {
      results[name] = [];
      return [
        name,
        () => ({ add: (...ids) => void results[name].push(kind === 'pairs' ? ids.map(Number) : +ids[0]) }),
      ];
    }
    if (!(kind in TOTALS)) return [name, () => given[name]];
    results[name] = TOTALS[kind][0];
    return [
      name,
      () => ({
        add: (value) => void Object.assign(results, { [name]: TOTALS[kind][1](results[name], +value) }),
      }),
    ];
  });
  for (const [index, row] of rows.entries()) {
    body(row, Object.fromEntries(binders.map(([name, bind]) => [name, bind(row, index)])));
  }
  return { rows, results };
}

/** The first place in which two values differ, as `Object.is` sees it. */
export function firstDifference(actual, expected, path = '') {
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) {
    const show = (value) => (Object.is(value, -0) ? '-0' : String(value));
    return Object.is(actual, expected) ? undefined : `${path}: ${show(actual)}, not ${show(expected)}`;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const difference = firstDifference(actual[key], expected[key], `${path}.${key}`);
    if (difference) return difference;
  }
  return undefined;
}

/** A seeded generator of numbers from 0 up to 1. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    return (Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 0) / 2 ** 32;
  };
}
