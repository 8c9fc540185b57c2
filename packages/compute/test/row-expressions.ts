// Writes the expressions of random row kernels, from the names that are in scope. `row-programs.ts` defines the outer ones.

import { seeded } from './row-model.js';

export const FIELDS = {
  h: 'f32',
  f: 'f64',
  g: 'f64',
  i: 'i32',
  u: 'u32',
  s: 'i16',
  b: 'u8',
  n: 'i8',
  w: 'u16',
  on: 'bool',
};

const LITERALS =
  '0 1 2 3 5 7 16 31 33 255 0.5 0.1 1.0 2.5 1e9 1e21 1e-320 2147483647 2147483648 4294967295 -0 -1 -3'.split(
    ' ',
  );
const CONSTANTS = 'Math.PI Math.LN2 Infinity NaN Number.EPSILON LIMIT SETTINGS.gain SETTINGS.steps[1]'.split(
  ' ',
);
const BINARY = '+ + + - - * * / % & | ^ << >> >>>'.split(' ');
const COMPARISONS = '< <= > >= === !== == !='.split(' ');
const UNARY_MATH = 'abs sqrt floor ceil round trunc sign fround clz32'.split(' ');

export class ExpressionWriter {
  next;
  #names = 0;
  #floats;
  /** What is in scope: numbers that can be assigned, other numbers, and so on. */
  scope = {
    variables: [],
    numbers: [],
    flags: [],
    points: [],
    arrays: [],
    functions: [],
    /** Variables that hold a neighbour, a row that was looked up, or nothing. */
    others: [],
    neighbours: [],
    labels: [],
    inLoop: false,
    inFunction: false,
  };

  constructor(seed, floats) {
    this.#floats = floats;
    this.next = seeded(seed);
  }

  pick(choices) {
    return choices[Math.floor(this.next() * choices.length)];
  }

  any(...makers) {
    return this.pick(makers.filter(Boolean))();
  }

  name(list) {
    const name = `v${this.#names++}`;
    if (list) this.scope = { ...this.scope, [list]: [...this.scope[list], name] };
    return name;
  }

  within(changes, write) {
    const outer = this.scope;
    this.scope = { ...outer, ...changes };
    const text = write();
    this.scope = outer;
    return text;
  }

  field(term) {
    const names = Object.keys(FIELDS).slice(1, -1);
    return `${term}.${this.pick(this.#floats === 'f64' ? names : [...names, ...Array(12).fill('h')])}`;
  }

  #rounded(text) {
    return this.#floats === 'rounded f32' ? `Math.fround(${text})` : text;
  }

  other() {
    const { others, neighbours } = this.scope;
    return this.pick(['undefined', 'p.others.get(link.to)', ...others, ...neighbours, ...neighbours]);
  }

  place() {
    const { variables, points, arrays } = this.scope;
    const variable = variables.length > 0 && (() => this.pick(variables));
    return this.any(
      () => this.field('a'),
      variable,
      variable,
      variable,
      points.length > 0 && (() => `${this.pick(points)}.${this.pick(['x', 'y'])}`),
      arrays.length > 0 && (() => `${this.pick(arrays)}[(${this.#leaf()} >>> 0) % 3]`),
    );
  }

  #leaf() {
    const { numbers } = this.scope;
    const number = numbers.length > 0 && (() => this.pick(numbers));
    return this.any(
      () => this.#rounded(`(${this.pick(LITERALS)})`),
      () =>
        this.#rounded(this.pick([...CONSTANTS, 'entity', 'p.k', 'p.n', 'p.cells.length', 'p.items.length'])),
      () => this.field('a'),
      () => this.field('b'),
      () => this.place(),
      number,
      number,
    );
  }

  number(depth) {
    return depth <= 0 ? this.#leaf() : this.#rounded(this.#operation(depth));
  }

  #operation(depth) {
    const { functions, arrays } = this.scope;
    const [n, c] = [() => this.number(depth - 1), () => this.condition(depth - 1)];
    const binary = () => `(${n()} ${this.pick(BINARY)} ${n()})`;
    return this.any(
      binary,
      binary,
      binary,
      binary,
      () => this.#leaf(),
      () => `(${this.pick(['-', '~', '+'])} ${n()})`,
      () => `(${c()} ? ${n()} : ${n()})`,
      () => `Math.${this.pick(UNARY_MATH)}(${n()})`,
      () => `Math.${this.pick(['min', 'max', 'imul'])}(${n()}, ${n()})`,
      () =>
        this.any(
          () => `(${n()} ${this.pick(['&&', '||', '??'])} ${n()})`,
          () => `(+(${c()} ${this.pick(['&&', '||'])} ${n()}))`,
          () => `(${c()} * ${n()})`,
          () => `(${n()} ** 2)`,
          () => `(${this.assignment(depth - 1)}, ${n()})`,
          this.#floats !== 'rounded f32' && (() => `(${this.place()}${this.pick(['++', '--'])})`),
          () => 'p.rng.next()',
        ),
      () =>
        this.any(
          () => `(${this.field('extra?')} ?? ${n()})`,
          () => `(extra ? ${this.field('extra')} : ${n()})`,
          () => `(${this.field('p.others.get(link.to)?.a')} ?? ${n()})`,
          () => `(${this.field(`${this.other()}?.a`)} ?? ${n()})`,
          () => `(${this.other()}?.entity ?? ${n()})`,
          () => `p.cells[${n()} & 7]`,
          () => `p.items[(${n()} >>> 0) % p.items.length].${this.pick(['x', 'k'])}`,
          () => `(${this.pick(['TABLE', 'PRIMES', 'SETTINGS.steps', ...arrays])}[${n()} % 10] ?? 8)`,
        ),
      () =>
        this.any(
          () => `mix(${n()}, ${n()})`,
          () => `${this.pick(['steps', 'limit'])}(${n()})`,
          () => `${this.point(depth - 1)}.y`,
          functions.length > 0 && (() => `${this.pick(functions)}(${n()})`),
          functions.length > 0 && (() => `(${c()} ? ${this.pick(functions)} : steps)(${n()})`),
        ),
    );
  }

  condition(depth) {
    const { flags, points } = this.scope;
    const compare = () => `(${this.number(depth)} ${this.pick(COMPARISONS)} ${this.number(depth - 1)})`;
    const c = () => this.condition(depth - 1);
    return this.any(
      compare,
      compare,
      () => `((${this.number(depth)} & 1) === 0)`,
      () => this.pick(['a.on', 'b.on', 'p.on', '(extra !== undefined)', ...flags, ...flags]),
      () => `(!${this.number(depth - 1)})`,
      points.length > 0 && (() => `Number.isFinite(${this.pick(points)}.x)`),
      points.length > 1 && (() => `(${this.pick(points)} === ${this.pick(points)})`),
      () => `(!${this.other()})`,
      depth > 0 && (() => `(${c()} ${this.pick(['&&', '||', '===', '!=='])} ${c()})`),
    );
  }

  point(depth) {
    const { points } = this.scope;
    const literal = () => `({ x: ${this.number(depth)}, y: ${this.number(depth)} })`;
    return this.any(
      literal,
      points.length > 0 && (() => this.pick(points)),
      points.length > 0 &&
        depth > 0 &&
        (() => `(${this.condition(0)} ? ${this.pick(points)} : ${this.point(0)})`),
      points.length > 0 && (() => `Vec.add(${this.pick(points)}, ${literal()})`),
      points.length > 0 && (() => `({ ...${this.pick(points)}, y: ${this.number(depth)} })`),
    );
  }

  assignment(depth) {
    const operator = this.pick(['', '', '', '+', '+', ...BINARY, '&&', '||']);
    const [place, value] = [this.place(), this.number(depth)];
    if (this.#floats !== 'rounded f32' || !BINARY.includes(operator)) return `${place} ${operator}= ${value}`;
    return `${place} = Math.fround(${place} ${operator} ${value})`;
  }
}
