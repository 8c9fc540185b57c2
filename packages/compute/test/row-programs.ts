// Writes random programs in the whole language of row kernels. Every loop ends, and every index into a parameter
// is within it, so plain JavaScript says what each must give.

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

const PRELUDE = `
const LIMIT = 12, SETTINGS = { gain: 0.25, steps: [4, 9, -2] };
const TABLE = [3, 1.5, -4, 1, 5, 9, 2.25, 6], PRIMES = new Int32Array([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61]);
const mix = (a, b, t = 0.5) => Math.fround(a + Math.fround(Math.fround(b - a) * t));
function steps(n) { let count = 0; for (n &= 63; n > 1; count++) { if (count > 9) return -1; n = n % 2 ? 3 * n + 1 : n / 2; } return count; }
const limit = helper((x) => (x > LIMIT ? LIMIT : mix(x, -LIMIT)), { uses: () => [LIMIT, mix] });
const Vec = { add(a, b) { return { x: Math.fround(a.x + b.x), y: Math.fround(a.y - b.y) }; } };
`;

class Writer {
  #next;
  #names = 0;
  #floats;
  /** What is in scope: numbers that can be assigned, other numbers, and so on. */
  #scope = {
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
    this.#next = seeded(seed);
  }

  #pick(choices) {
    return choices[Math.floor(this.#next() * choices.length)];
  }

  #any(...makers) {
    return this.#pick(makers.filter(Boolean))();
  }

  #name(list) {
    const name = `v${this.#names++}`;
    if (list) this.#scope = { ...this.#scope, [list]: [...this.#scope[list], name] };
    return name;
  }

  #within(changes, write) {
    const outer = this.#scope;
    this.#scope = { ...outer, ...changes };
    const text = write();
    this.#scope = outer;
    return text;
  }

  #field(term) {
    const names = Object.keys(FIELDS).slice(1, -1);
    return `${term}.${this.#pick(this.#floats === 'f64' ? names : [...names, ...Array(12).fill('h')])}`;
  }

  #rounded(text) {
    return this.#floats === 'rounded f32' ? `Math.fround(${text})` : text;
  }

  #other() {
    const { others, neighbours } = this.#scope;
    return this.#pick(['undefined', 'p.others.get(link.to)', ...others, ...neighbours, ...neighbours]);
  }

  #place() {
    const { variables, points, arrays } = this.#scope;
    const variable = variables.length > 0 && (() => this.#pick(variables));
    return this.#any(
      () => this.#field('a'),
      variable,
      variable,
      variable,
      points.length > 0 && (() => `${this.#pick(points)}.${this.#pick(['x', 'y'])}`),
      arrays.length > 0 && (() => `${this.#pick(arrays)}[(${this.#leaf()} >>> 0) % 3]`),
    );
  }

  #leaf() {
    const { numbers } = this.#scope;
    const number = numbers.length > 0 && (() => this.#pick(numbers));
    return this.#any(
      () => this.#rounded(`(${this.#pick(LITERALS)})`),
      () =>
        this.#rounded(this.#pick([...CONSTANTS, 'entity', 'p.k', 'p.n', 'p.cells.length', 'p.items.length'])),
      () => this.#field('a'),
      () => this.#field('b'),
      () => this.#place(),
      number,
      number,
    );
  }

  number(depth) {
    return depth <= 0 ? this.#leaf() : this.#rounded(this.#operation(depth));
  }

  #operation(depth) {
    const { functions, arrays } = this.#scope;
    const [n, c] = [() => this.number(depth - 1), () => this.condition(depth - 1)];
    const binary = () => `(${n()} ${this.#pick(BINARY)} ${n()})`;
    return this.#any(
      binary,
      binary,
      binary,
      binary,
      () => this.#leaf(),
      () => `(${this.#pick(['-', '~', '+'])} ${n()})`,
      () => `(${c()} ? ${n()} : ${n()})`,
      () => `Math.${this.#pick(UNARY_MATH)}(${n()})`,
      () => `Math.${this.#pick(['min', 'max', 'imul'])}(${n()}, ${n()})`,
      () =>
        this.#any(
          () => `(${n()} ${this.#pick(['&&', '||', '??'])} ${n()})`,
          () => `(+(${c()} ${this.#pick(['&&', '||'])} ${n()}))`,
          () => `(${c()} * ${n()})`,
          () => `(${n()} ** 2)`,
          () => `(${this.#assignment(depth - 1)}, ${n()})`,
          this.#floats !== 'rounded f32' && (() => `(${this.#place()}${this.#pick(['++', '--'])})`),
          () => 'p.rng.next()',
        ),
      () =>
        this.#any(
          () => `(${this.#field('extra?')} ?? ${n()})`,
          () => `(extra ? ${this.#field('extra')} : ${n()})`,
          () => `(${this.#field('p.others.get(link.to)?.a')} ?? ${n()})`,
          () => `(${this.#field(`${this.#other()}?.a`)} ?? ${n()})`,
          () => `(${this.#other()}?.entity ?? ${n()})`,
          () => `p.cells[${n()} & 7]`,
          () => `p.items[(${n()} >>> 0) % p.items.length].${this.#pick(['x', 'k'])}`,
          () => `(${this.#pick(['TABLE', 'PRIMES', 'SETTINGS.steps', ...arrays])}[${n()} % 10] ?? 8)`,
        ),
      () =>
        this.#any(
          () => `mix(${n()}, ${n()})`,
          () => `${this.#pick(['steps', 'limit'])}(${n()})`,
          () => `${this.point(depth - 1)}.y`,
          functions.length > 0 && (() => `${this.#pick(functions)}(${n()})`),
          functions.length > 0 && (() => `(${c()} ? ${this.#pick(functions)} : steps)(${n()})`),
        ),
    );
  }

  condition(depth) {
    const { flags, points } = this.#scope;
    const compare = () => `(${this.number(depth)} ${this.#pick(COMPARISONS)} ${this.number(depth - 1)})`;
    const c = () => this.condition(depth - 1);
    return this.#any(
      compare,
      compare,
      () => `((${this.number(depth)} & 1) === 0)`,
      () => this.#pick(['a.on', 'b.on', 'p.on', '(extra !== undefined)', ...flags, ...flags]),
      () => `(!${this.number(depth - 1)})`,
      points.length > 0 && (() => `Number.isFinite(${this.#pick(points)}.x)`),
      points.length > 1 && (() => `(${this.#pick(points)} === ${this.#pick(points)})`),
      () => `(!${this.#other()})`,
      depth > 0 && (() => `(${c()} ${this.#pick(['&&', '||', '===', '!=='])} ${c()})`),
    );
  }

  point(depth) {
    const { points } = this.#scope;
    const literal = () => `({ x: ${this.number(depth)}, y: ${this.number(depth)} })`;
    return this.#any(
      literal,
      points.length > 0 && (() => this.#pick(points)),
      points.length > 0 &&
        depth > 0 &&
        (() => `(${this.condition(0)} ? ${this.#pick(points)} : ${this.point(0)})`),
      points.length > 0 && (() => `Vec.add(${this.#pick(points)}, ${literal()})`),
      points.length > 0 && (() => `({ ...${this.#pick(points)}, y: ${this.number(depth)} })`),
    );
  }

  #assignment(depth) {
    const operator = this.#pick(['', '', '', '+', '+', ...BINARY, '&&', '||']);
    const [place, value] = [this.#place(), this.number(depth)];
    if (this.#floats !== 'rounded f32' || !BINARY.includes(operator)) return `${place} ${operator}= ${value}`;
    return `${place} = Math.fround(${place} ${operator} ${value})`;
  }

  #declaration(depth) {
    const declare = (list, keyword, value) => `${keyword} ${this.#name(list)} = ${value};`;
    const { points } = this.#scope;
    return this.#any(
      () => declare('variables', 'let', this.number(2)),
      () => declare('variables', 'let', this.#pick(['0', '1', '0.5'])),
      () => declare('numbers', 'const', this.number(2)),
      () => declare('flags', 'let', this.condition(1)),
      () => declare('points', 'let', this.point(1)),
      () => declare('others', 'let', this.#other()),
      () => {
        const [first, second, name] = [this.point(0), this.point(0), this.#name()];
        this.#scope = { ...this.#scope, points: [...points, `${name}.at`, `${name}.list[0]`] };
        return `const ${name} = { at: ${first}, list: [${second}] };`;
      },
      () => declare('arrays', 'const', `[${this.number(1)}, ...[${this.number(1)}, ${this.number(0)}]]`),
      () => {
        const [point, fallback] = [this.point(1), this.number(0)];
        return `let { x: ${this.#name('variables')}, z: ${this.#name('variables')} = ${fallback} } = ${point};`;
      },
      points.length > 1 &&
        (() =>
          `{ const chosen = ${this.condition(0)} ? ${this.#pick(points)} : ${this.#pick(points)}; chosen.x = ${this.number(1)}; }`),
      depth > 0 &&
        (() => {
          const [argument, changes] = [this.#name(), { labels: [], inLoop: false, inFunction: true }];
          const variables = [...this.#scope.variables, argument];
          const body = this.#within(
            { ...changes, variables },
            () => `{ ${this.block(depth - 1)} return ${this.number(1)}; }`,
          );
          return declare(
            'functions',
            'const',
            this.#pick([`(${argument}) => ${body}`, `function (${argument}) ${body}`]),
          );
        }),
    );
  }

  #loop(depth) {
    const [label, n] = [this.#name(), this.#name()];
    const { labels, numbers, neighbours } = this.#scope;
    const body = (...own) =>
      this.#within({ labels: [...labels, label], numbers: [...numbers, ...own], inLoop: true }, () =>
        this.block(depth - 1),
      );
    return this.#any(
      () => `${label}: for (let ${n} = 0; ${n} < ${this.#pick([2, 3, 18])}; ${n}++) ${body(n)}`,
      () => `${label}: for (let ${n} = ${this.number(1)} & 7; ${n} >= 0; ${n} -= 2) ${body(n)}`,
      () => `${label}: for (let ${n} = 0; ${n} < p.n && ${this.condition(0)}; ++${n}) ${body(n)}`,
      () => `{ let ${n} = 0; ${label}: while (${n}++ < (${this.number(1)} & 3)) ${body(n)} }`,
      () => `{ let ${n} = 0.5; ${label}: do ${body(n)} while (++${n} < 4 && ${this.condition(1)}); }`,
      () =>
        `${label}: for (const ${n} of ${this.#pick(['p.cells', 'SETTINGS.steps', 'PRIMES', `[${this.number(1)}, 2]`])}) ${body(n)}`,
      () => `${label}: for (const ${n} of p.items) ${body(`${n}.x`, `${n}.k`)}`,
      ...Array(2).fill(() =>
        this.#within(
          { neighbours: [...neighbours, n] },
          () =>
            `${label}: for (const ${n} of p.near) ${body(`${n}.dx`, `${n}.distanceSquared`, `${n}.at.y`, this.#field(`${n}.a`))}`,
        ),
      ),
    );
  }

  #switch(depth) {
    const arms = ['case 0:', 'case 1:', `case ${this.number(0)}:`, 'case 3:'];
    arms[Math.floor(this.#next() * 6)] = 'default:';
    const cases = arms
      .filter(Boolean)
      .map(
        (arm) =>
          `${arm} ${this.#pick([() => '', () => this.block(depth - 1)])()} ${this.#pick(['', 'break;'])}`,
      );
    return `switch (${this.number(1)} & 3) { ${cases.join(' ')} }`;
  }

  #jump() {
    const { labels, inLoop, inFunction } = this.#scope;
    const jumps = [inFunction ? `return ${this.number(1)}` : 'return'];
    if (inLoop)
      jumps.push('break', 'continue', `break ${this.#pick(labels)}`, `continue ${this.#pick(labels)}`);
    return `if (${this.condition(1)}) ${this.#pick(jumps)};`;
  }

  statement(depth) {
    const { flags, points, others } = this.#scope;
    const assign = () => `${this.#assignment(2)};`;
    const nested = (write) => depth > 0 && write;
    return this.#any(
      assign,
      assign,
      () => this.#declaration(depth),
      () => this.#jump(),
      points.length > 0 && (() => `${this.#pick(points)} = ${this.point(1)};`),
      others.length > 0 && (() => `${this.#pick(others)} = ${this.#other()};`),
      () =>
        this.#any(
          () => `${this.#pick(['a.on', ...flags])} = ${this.condition(1)};`,
          () => `[${this.#place()}, ${this.#place()}] = [${this.number(1)}, ${this.number(1)}];`,
          () => `if (extra) ${this.#field('extra')} = ${this.number(1)};`,
          () => `at.y = ${this.number(1)};`,
          () => `if (${this.condition(0)}) link.to = entity;`,
        ),
      () =>
        this.#any(
          () => `p.total.add(${this.number(1)} & 255);`,
          () => `p.${this.#pick(['lowest', 'highest'])}.add(${this.number(1)} | 0);`,
          () => `p.found.add(${this.#pick(['entity', 'entity', 'link.to'])});`,
          () => `p.pairs.add(entity, ${this.number(0)});`,
          () => `p.out[${this.number(1)} & 3] ${this.#pick(['=', '^='])} ${this.number(1)};`,
        ),
      nested(() => `if (${this.condition(1)}) ${this.block(depth - 1)}`),
      nested(() => `if (${this.condition(1)}) ${this.block(depth - 1)} else ${this.block(depth - 1)}`),
      nested(() =>
        this.#any(
          () => this.#loop(depth),
          () => this.#loop(depth),
          () => this.#switch(depth),
        ),
      ),
      nested(() => this.#loop(depth)),
    );
  }

  block(depth, length = 1 + Math.floor(this.#next() * 3)) {
    return this.#within({}, () => `{\n${Array.from({ length }, () => this.statement(depth)).join('\n')}\n}`);
  }

  body() {
    const declarations = Array.from({ length: 4 }, () => this.#declaration(1));
    const statements = this.block(3, 3);
    const { variables, points, arrays, flags, others } = this.#scope;
    const kept = [
      ...variables,
      ...flags,
      ...points.flatMap((name) => [`${name}.x`, `${name}.y`]),
      ...others.flatMap((name) => [`${name}?.entity`, `${name}?.a.f`]),
      ...arrays.map((name) => `${name}[1]`),
    ];
    return `{ ${declarations.join('\n')}\n${statements}\n${kept.map((value, i) => `p.kept[${i}] = ${value};`).join(' ')} }`;
  }
}

/**
 * The text of a script that calls `define(body, options)`. It also needs `helper`. With 'rounded f32' it calls
 * `Math.fround` wherever a kernel may round, so that JavaScript still says what it must give. With 'f32' it does not.
 */
export function randomProgram(seed, floats = 'f64') {
  const uses = '{ uses: () => [LIMIT, SETTINGS, TABLE, PRIMES, mix, steps, limit, Vec] }';
  return `${PRELUDE}define(({ a, b, extra, link, at, entity }, p) => ${new Writer(seed, floats).body()}, ${uses});`;
}
