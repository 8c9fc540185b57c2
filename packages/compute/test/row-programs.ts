// Writes random programs in the whole language of row kernels. Every loop ends, and every index into a parameter
// is within it, so plain JavaScript says what each must give.

import { ExpressionWriter } from './row-expressions.js';

const PRELUDE = `
const LIMIT = 12, SETTINGS = { gain: 0.25, steps: [4, 9, -2] };
const TABLE = [3, 1.5, -4, 1, 5, 9, 2.25, 6], PRIMES = new Int32Array([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61]);
const mix = (a, b, t = 0.5) => Math.fround(a + Math.fround(Math.fround(b - a) * t));
function steps(n) { let count = 0; for (n &= 63; n > 1; count++) { if (count > 9) return -1; n = n % 2 ? 3 * n + 1 : n / 2; } return count; }
const limit = helper((x) => (x > LIMIT ? LIMIT : mix(x, -LIMIT)), { uses: () => [LIMIT, mix] });
const Vec = { add(a, b) { return { x: Math.fround(a.x + b.x), y: Math.fround(a.y - b.y) }; } };
`;

/** Adds declarations and control flow. */
class Writer extends ExpressionWriter {
  #declaration(depth) {
    const declare = (list, keyword, value) => `${keyword} ${this.name(list)} = ${value};`;
    const { points } = this.scope;
    return this.any(
      () => declare('variables', 'let', this.number(2)),
      () => declare('variables', 'let', this.pick(['0', '1', '0.5'])),
      () => declare('numbers', 'const', this.number(2)),
      () => declare('flags', 'let', this.condition(1)),
      () => declare('points', 'let', this.point(1)),
      () => declare('others', 'let', this.other()),
      () => {
        const [first, second, name] = [this.point(0), this.point(0), this.name()];
        this.scope = { ...this.scope, points: [...points, `${name}.at`, `${name}.list[0]`] };
        return `const ${name} = { at: ${first}, list: [${second}] };`;
      },
      () => declare('arrays', 'const', `[${this.number(1)}, ...[${this.number(1)}, ${this.number(0)}]]`),
      () => {
        const [point, fallback] = [this.point(1), this.number(0)];
        return `let { x: ${this.name('variables')}, z: ${this.name('variables')} = ${fallback} } = ${point};`;
      },
      points.length > 1 &&
        (() =>
          `{ const chosen = ${this.condition(0)} ? ${this.pick(points)} : ${this.pick(points)}; chosen.x = ${this.number(1)}; }`),
      depth > 0 &&
        (() => {
          const [argument, changes] = [this.name(), { labels: [], inLoop: false, inFunction: true }];
          const variables = [...this.scope.variables, argument];
          const body = this.within(
            { ...changes, variables },
            () => `{ ${this.block(depth - 1)} return ${this.number(1)}; }`,
          );
          return declare(
            'functions',
            'const',
            this.pick([`(${argument}) => ${body}`, `function (${argument}) ${body}`]),
          );
        }),
    );
  }

  #loop(depth) {
    const [label, n] = [this.name(), this.name()];
    const { labels, numbers, neighbours } = this.scope;
    const body = (...own) =>
      this.within({ labels: [...labels, label], numbers: [...numbers, ...own], inLoop: true }, () =>
        this.block(depth - 1),
      );
    return this.any(
      () => `${label}: for (let ${n} = 0; ${n} < ${this.pick([2, 3, 18])}; ${n}++) ${body(n)}`,
      () => `${label}: for (let ${n} = ${this.number(1)} & 7; ${n} >= 0; ${n} -= 2) ${body(n)}`,
      () => `${label}: for (let ${n} = 0; ${n} < p.n && ${this.condition(0)}; ++${n}) ${body(n)}`,
      () => `{ let ${n} = 0; ${label}: while (${n}++ < (${this.number(1)} & 3)) ${body(n)} }`,
      () => `{ let ${n} = 0.5; ${label}: do ${body(n)} while (++${n} < 4 && ${this.condition(1)}); }`,
      () =>
        `${label}: for (const ${n} of ${this.pick(['p.cells', 'SETTINGS.steps', 'PRIMES', `[${this.number(1)}, 2]`])}) ${body(n)}`,
      () => `${label}: for (const ${n} of p.items) ${body(`${n}.x`, `${n}.k`)}`,
      ...Array(2).fill(() =>
        this.within(
          { neighbours: [...neighbours, n] },
          () =>
            `${label}: for (const ${n} of p.near) ${body(`${n}.dx`, `${n}.distanceSquared`, `${n}.at.y`, this.field(`${n}.a`))}`,
        ),
      ),
    );
  }

  #switch(depth) {
    const arms = ['case 0:', 'case 1:', `case ${this.number(0)}:`, 'case 3:'];
    arms[Math.floor(this.next() * 6)] = 'default:';
    const cases = arms
      .filter(Boolean)
      .map(
        (arm) =>
          `${arm} ${this.pick([() => '', () => this.block(depth - 1)])()} ${this.pick(['', 'break;'])}`,
      );
    return `switch (${this.number(1)} & 3) { ${cases.join(' ')} }`;
  }

  #jump() {
    const { labels, inLoop, inFunction } = this.scope;
    const jumps = [inFunction ? `return ${this.number(1)}` : 'return'];
    if (inLoop)
      jumps.push('break', 'continue', `break ${this.pick(labels)}`, `continue ${this.pick(labels)}`);
    return `if (${this.condition(1)}) ${this.pick(jumps)};`;
  }

  statement(depth) {
    const { flags, points, others } = this.scope;
    const assign = () => `${this.assignment(2)};`;
    const nested = (write) => depth > 0 && write;
    return this.any(
      assign,
      assign,
      () => this.#declaration(depth),
      () => this.#jump(),
      points.length > 0 && (() => `${this.pick(points)} = ${this.point(1)};`),
      others.length > 0 && (() => `${this.pick(others)} = ${this.other()};`),
      () =>
        this.any(
          () => `${this.pick(['a.on', ...flags])} = ${this.condition(1)};`,
          () => `[${this.place()}, ${this.place()}] = [${this.number(1)}, ${this.number(1)}];`,
          () => `if (extra) ${this.field('extra')} = ${this.number(1)};`,
          () => `at.y = ${this.number(1)};`,
          () => `if (${this.condition(0)}) link.to = entity;`,
        ),
      () =>
        this.any(
          () => `p.total.add(${this.number(1)} & 255);`,
          () => `p.${this.pick(['lowest', 'highest'])}.add(${this.number(1)} | 0);`,
          () => `p.found.add(${this.pick(['entity', 'entity', 'link.to'])});`,
          () => `p.pairs.add(entity, ${this.number(0)});`,
          () => `p.out[${this.number(1)} & 3] ${this.pick(['=', '^='])} ${this.number(1)};`,
        ),
      nested(() => `if (${this.condition(1)}) ${this.block(depth - 1)}`),
      nested(() => `if (${this.condition(1)}) ${this.block(depth - 1)} else ${this.block(depth - 1)}`),
      nested(() =>
        this.any(
          () => this.#loop(depth),
          () => this.#loop(depth),
          () => this.#switch(depth),
        ),
      ),
      nested(() => this.#loop(depth)),
    );
  }

  block(depth, length = 1 + Math.floor(this.next() * 3)) {
    return this.within({}, () => `{\n${Array.from({ length }, () => this.statement(depth)).join('\n')}\n}`);
  }

  body() {
    const declarations = Array.from({ length: 4 }, () => this.#declaration(1));
    const statements = this.block(3, 3);
    const { variables, points, arrays, flags, others } = this.scope;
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
