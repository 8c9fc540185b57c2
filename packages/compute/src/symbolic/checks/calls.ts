import type { Flow } from './flow.js';
import type { Ledger } from './ledger.js';
import type { Properties } from './properties.js';
import type { Call } from './syntax.js';
import type { Tests } from './tested.js';
import {
  ABSENT,
  type Closure,
  type Container,
  contentsOf,
  type Input,
  isMade,
  OUTSIDE,
  PLAIN,
  type Things,
  union,
  within,
} from './things.js';

/** What the reading of a call needs from the reading of the body. */
export interface Reading {
  readonly flow: Flow;
  readonly ledger: Ledger;
  readonly properties: Properties;
  readonly tests: Tests;
  /** The names of the methods of symbolic values, vectors and `reduce`. */
  readonly methods: ReadonlySet<string>;
  invoke(closure: Closure, args: Container): Things;
}

const CONDITIONS = /^(?:lt|le|gt|ge|eq|ne|and|or|xor|not)$/;
const TESTERS = /^(?:Boolean|isNaN|isFinite|isInteger|is)$/;
const PREDICATES = /^(?:some|every|filter|find(?:Last)?(?:Index)?)$/;

function isSymbolic(things: Things): boolean {
  return within(things).some((thing) => isMade(thing) || thing.kind === 'input');
}

/** Follows values through calls: of the body's own functions, of the kernel's methods, and of the built-ins. */
export class Calls {
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** A call of `callee`, which is not written as a method. */
  function(call: Call, callee: Things, args: Container): Things {
    const [first, second, third] = call.args.entries.map(({ value }) => value);
    if (callee.some(({ kind }) => kind === 'closure')) return this.#apply(callee, args);
    // A bundler that keeps names wraps each function: `__name(() => {}, 'step')`.
    if (first?.kind === 'function' && second?.kind === 'literal' && /^["']/.test(second.text) && !third) {
      return args.fields.get('0')!;
    }
    if (call.callee.kind === 'name') this.#noteTester(call, call.callee.text, args);
    if (call.constructs && !isSymbolic([args])) return [this.#reading.properties.container([], OUTSIDE)];
    return this.#outside(args);
  }

  /** A call of the method `name` of `receiver`. */
  method(call: Call, receiver: Things, name: string | undefined, args: Container): Things {
    const { properties, methods } = this.#reading;
    const containers = receiver.filter((thing) => thing.kind === 'container');
    const own = properties.read(containers, name);
    if (own.some(({ kind }) => kind === 'closure')) return this.#apply(own, args);
    const list = receiver.find((thing) => properties.isList(thing));
    if (list && name === 'reduce') return this.#fold(list, args);
    const isOperation =
      name === undefined ? receiver.some(({ kind }) => kind === 'value') : methods.has(name);
    if (isOperation && (receiver.some(isMade) || (containers.length === 0 && isSymbolic([args])))) {
      return this.#operation(receiver, name, args);
    }
    this.#noteTester(call, name ?? '', args);
    const { callee } = call;
    const isStatic =
      callee.kind === 'member' && callee.object.kind === 'name' && callee.object.text === 'Object';
    const known = isStatic ? this.#objectFunction(name, args) : this.#arrayMethod(call, receiver, name, args);
    return known ?? this.#outside(properties.container([], [...receiver, args]));
  }

  #noteTester(call: Call, name: string, args: Container): void {
    const first = call.args.entries[0]?.value;
    if (first && TESTERS.test(name)) this.#reading.tests.add(first, name, args.fields.get('0') ?? []);
  }

  #list(...args: Things[]): Container {
    return this.#reading.properties.container(args.map((things, index) => [String(index), things]));
  }

  #apply(callee: Things, args: Container): Things {
    const arms = callee.map((thing) => (): Things => {
      if (thing.kind === 'absent') return [];
      return thing.kind === 'closure' ? this.#reading.invoke(thing, args) : this.#outside(args);
    });
    return arms.length === 1 ? arms[0]!() : this.#reading.flow.fork(...arms);
  }

  #operation(receiver: Things, name: string | undefined, args: Container): Things {
    const { ledger } = this.#reading;
    for (const operand of [receiver, ...args.fields.values(), args.others]) ledger.use(operand);
    const roots = receiver.map((thing) => (isMade(thing) ? thing.roots : []));
    const known = roots.every(({ length }) => length > 0) ? [...new Set(roots.flat())] : [];
    return [ledger.make('value', name ?? 'unknown', known, CONDITIONS.test(name ?? ''))];
  }

  /** A function that the text does not show may test what it is given, and call it with anything. */
  #outside(args: Container): Things {
    const { flow, ledger, properties } = this.#reading;
    const given = [...within([args])];
    const isGivenSymbols = isSymbolic(given);
    flow.spend(given.length);
    for (const thing of given.filter((thing) => thing.kind === 'closure')) {
      const inner = isGivenSymbols ? [Object.assign(ledger.make('result'), { owed: true })] : OUTSIDE;
      given.push(
        ...flow.repeat(() => this.#reading.invoke(thing, properties.container([['0', inner]], OUTSIDE))),
      );
    }
    ledger.expose(given);
    return isSymbolic(given) ? [ledger.make('result')] : OUTSIDE;
  }

  #fold({ path }: Input, args: Container): Things {
    const { ledger, properties } = this.#reading;
    const initial = properties.read([args], '1');
    const like = (model: Things, step: string, depth = 0): Things => {
      const shape = model.find((thing) => thing.kind === 'container');
      if (!shape || depth > 8) return [ledger.make('value', step)];
      const fields = [...shape.fields].map(([key, part]) => [key, like(part, step, depth + 1)] as const);
      return [properties.container(fields, shape.others.length > 0 ? like([], step) : [])];
    };
    const item: Things = [{ kind: 'input', path: `${path}[i]` }];
    ledger.use(initial);
    ledger.use(this.#apply(properties.read([args], '0'), this.#list(like(initial, 'carry'), item)));
    return like(initial, 'reduce');
  }

  #objectFunction(name: string | undefined, args: Container): Things | undefined {
    const { properties } = this.#reading;
    const [first = [], ...sources] = args.fields.values();
    if (name === 'keys' || name === 'hasOwn') return OUTSIDE;
    if (name === 'freeze') return first;
    if (name === 'values' || name === 'entries') {
      const values = contentsOf(properties.copy(first));
      return [properties.container([], name === 'values' ? values : [this.#list(OUTSIDE, values)])];
    }
    if (name !== 'assign' || args.others.length > 0) return undefined;
    for (const source of sources) {
      const { fields, others } = properties.copy(source);
      for (const [key, value] of fields) properties.write(first, key, value);
      if (others.length > 0) properties.write(first, undefined, others);
    }
    return first;
  }

  #arrayMethod(call: Call, receiver: Things, name: string | undefined, args: Container): Things | undefined {
    const { flow, ledger, properties, tests } = this.#reading;
    const [first = [], second] = args.fields.values();
    const elements = (): Things => properties.read(receiver);
    const each = (): Things => flow.repeat(() => this.#apply(first, this.#list(elements(), PLAIN, receiver)));
    const array = (things: Things): Things => [properties.container([], things)];
    if (PREDICATES.test(name ?? '') && first.some(({ kind }) => kind === 'closure')) {
      tests.add(call, name!, each());
      return name === 'filter'
        ? array(elements())
        : /^find(Last)?$/.test(name!)
          ? union(elements(), ABSENT)
          : PLAIN;
    }
    switch (name) {
      case 'map':
        return array(each());
      case 'forEach':
        each();
        return ABSENT;
      case 'reduce':
      case 'reduceRight': {
        let carried = second ?? elements();
        flow.repeat(() => {
          carried = union(carried, this.#apply(first, this.#list(carried, elements(), PLAIN)));
          return [];
        });
        return carried;
      }
    }
    if (!receiver.every((thing) => thing.kind === 'container')) return undefined;
    switch (name) {
      case 'push':
      case 'unshift':
      case 'add':
      case 'set': {
        const added = name === 'set' ? (second ?? []) : contentsOf(args);
        ledger.hold(added);
        for (const thing of receiver) thing.others = union(thing.others, added);
        return PLAIN;
      }
      case 'at':
      case 'pop':
      case 'shift':
        return elements();
      case 'get':
        return union(elements(), ABSENT);
      case 'slice':
      case 'reverse':
      case 'toReversed':
        return array(elements());
      case 'entries':
        return array([this.#list(PLAIN, elements())]);
      case 'has':
      case 'includes':
      case 'indexOf':
        return PLAIN;
      default:
        return undefined;
    }
  }
}
