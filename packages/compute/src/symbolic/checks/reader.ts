import { Calls, type Reading } from './calls.js';
import { Flow } from './flow.js';
import { Ledger } from './ledger.js';
import { type InputTypes, Properties } from './properties.js';
import type { Binary, Call, Entry, FunctionSyntax, Group, Syntax } from './syntax.js';
import { type Test, Tests } from './tested.js';
import {
  ABSENT,
  type Closure,
  type Container,
  contentsOf,
  isMade,
  OUTSIDE,
  PLAIN,
  present,
  type Things,
  union,
} from './things.js';

const EQUALITY = /^[=!]==?$/;

/** Follows a body's text as a run would, but down both arms of every branch and on things instead of values. */
export class Reader implements Reading {
  readonly flow: Flow = new Flow();
  readonly ledger: Ledger = new Ledger(this.flow);
  readonly tests: Tests = new Tests();
  readonly properties: Properties;
  readonly #calls = new Calls(this);
  readonly #running = new Set<FunctionSyntax>();
  #returned: Things = [];

  constructor(
    types: InputTypes,
    readonly methods: ReadonlySet<string>,
  ) {
    this.properties = new Properties(this.flow, this.ledger, types);
  }

  /** Reads a call of one of the body's functions, and gives what it may return. */
  invoke({ syntax, scope }: Closure, args: Container): Things {
    if (this.#running.has(syntax)) {
      this.ledger.expose([args]);
      return OUTSIDE;
    }
    const outer = this.#returned;
    this.#returned = [];
    this.#running.add(syntax);
    this.flow.enter(() => {
      this.#bind(syntax.parameters, [args], 'let');
      this.#read(syntax.body);
    }, scope);
    this.#running.delete(syntax);
    const returned = this.#returned;
    this.#returned = outer;
    return returned.length > 0 ? returned : ABSENT;
  }

  #read(syntax: Syntax): Things {
    const things = this.#evaluate(syntax);
    this.flow.spend(1 + things.length);
    return things;
  }

  #evaluate(syntax: Syntax): Things {
    const { flow } = this;
    switch (syntax.kind) {
      case 'literal':
        return PLAIN;
      case 'name':
        return this.#name(syntax.text);
      case 'function':
        return [{ kind: 'closure', syntax, scope: flow.scope }];
      case 'object':
      case 'array':
        return [this.#group(syntax)];
      case 'member':
        return this.#mention(this.properties.read(this.#read(syntax.object), this.#key(syntax)));
      case 'call':
        return this.#call(syntax);
      case 'unary':
        return this.#unary(syntax.sign, syntax.operand);
      case 'binary':
        return this.#binary(syntax);
      case 'branch':
        return this.#guard(syntax.test, syntax.sign, () =>
          flow.fork(...syntax.arms.map((arm) => () => this.#read(arm))),
        );
      case 'loop':
        return flow.repeat(() => this.#guard(syntax.test, syntax.sign, () => this.#read(syntax.body)));
      case 'block':
        flow.enter(() => {
          for (const statement of syntax.body) this.#read(statement);
        });
        return [];
      case 'declare':
        this.#bind(syntax.target, this.#read(syntax.value), syntax.keyword);
        return [];
      case 'jump': {
        const returned = syntax.returns ? this.#read(syntax.returns) : [];
        this.#returned = union(this.#returned, returned);
        flow.jumps++;
        return [];
      }
    }
  }

  #name(name: string): Things {
    return name === 'undefined' || name === 'null' ? ABSENT : this.#mention(this.flow.get(name) ?? OUTSIDE);
  }

  #mention(things: Things): Things {
    for (const made of things.filter(isMade)) made.mentioned = true;
    return things;
  }

  #key({ key, computed }: Pick<Entry, 'key' | 'computed'>): string | undefined {
    if (computed) this.#read(computed);
    return key;
  }

  #group({ kind, entries }: Group): Container {
    const made = this.properties.container();
    for (const entry of entries) {
      const key = this.#key(entry);
      const value = this.#read(entry.value);
      const part = entry.spread ? this.properties.copy(value) : this.properties.container([], value);
      if (key !== undefined) made.fields.set(key, value);
      else made.others = union(made.others, kind === 'array' ? contentsOf(part) : part.others);
      if (kind === 'object') for (const field of part.fields) made.fields.set(...field);
      if (entry.spread) this.ledger.hold([part]);
    }
    return made;
  }

  #call(call: Call): Things {
    const { callee } = call;
    if (callee.kind !== 'member')
      return this.#calls.function(call, this.#read(callee), this.#group(call.args));
    return this.#calls.method(call, this.#read(callee.object), this.#key(callee), this.#group(call.args));
  }

  #unary(sign: string, operand: Syntax): Things {
    if (sign === '!') return this.#guard(operand, sign, () => PLAIN);
    const things = this.#read(operand);
    if (sign === 'of') return this.properties.read(things);
    if (sign === 'switch') this.tests.add(operand, sign, things);
    if (sign === 'typeof') {
      this.ledger.hold(things);
      // Code that asks for the type has an arm for plain values.
      if (operand.kind === 'name') this.flow.set(operand.text, union(things, PLAIN));
    }
    return sign === 'void' ? ABSENT : PLAIN;
  }

  #binary({ sign, left, right }: Binary): Things {
    const { flow } = this;
    if (/^(?:&&|\|\||\?\?)?=$/.test(sign)) {
      const value =
        sign === '='
          ? this.#read(right)
          : this.#binary({ kind: 'binary', sign: sign.slice(0, 2), left, right });
      this.#bind(left, value);
      return value;
    }
    if (sign === '&&' || sign === '||') {
      return this.#guard(left, sign, (first) =>
        union(
          sign === '&&' ? ABSENT : present(first),
          flow.perhaps(() => this.#read(right)),
        ),
      );
    }
    const first = this.#read(left);
    if (sign === '??')
      return union(
        present(first),
        flow.perhaps(() => this.#read(right)),
      );
    const second = this.#read(right);
    if (EQUALITY.test(sign)) {
      this.ledger.hold(union(first, second));
      // Whether a value is there at all is a fair question, and so is which of a list's values it is.
      if (
        first !== ABSENT &&
        second !== ABSENT &&
        !first.some((thing) => isMade(thing) && second.includes(thing))
      ) {
        this.tests.add(left, sign, first);
        this.tests.add(right, sign, second);
      }
    }
    return sign === ',' ? second : PLAIN;
  }

  /** Reads a condition, and then the code that it guards. */
  #guard(condition: Syntax, sign: string, guarded: (things: Things) => Things): Things {
    const tests: [test: Test, reads: number][] = [];
    const readsOf = ({ things }: Test): number =>
      things.filter(isMade).reduce((sum, { reads }) => sum + reads, 0);
    const visit = (syntax: Syntax, by: string): Things => {
      if (syntax.kind === 'unary' && syntax.sign === '!') {
        visit(syntax.operand, '!');
        return PLAIN;
      }
      if (syntax.kind === 'binary' && syntax.sign === ',') {
        this.#read(syntax.left);
        return visit(syntax.right, by);
      }
      if (syntax.kind === 'binary' && (syntax.sign === '&&' || syntax.sign === '||')) {
        return union(
          visit(syntax.left, syntax.sign),
          this.flow.perhaps(() => visit(syntax.right, by)),
        );
      }
      const things = this.#read(syntax);
      const test = this.tests.add(syntax, by, things);
      tests.push([test, readsOf(test)]);
      return things;
    };
    const things = visit(condition, sign);
    const { jumps } = this.flow;
    const result = guarded(things);
    for (const [test, reads] of tests) {
      const isUsed = readsOf(test) > reads;
      test.guards ||= isUsed || this.flow.jumps > jumps;
      if (!isUsed) for (const made of test.things.filter(isMade)) made.owed = true;
    }
    return result;
  }

  /** Declares the names of a pattern with `keyword`, or without it assigns to them. */
  #bind(target: Syntax, things: Things, keyword?: string): void {
    const { flow, ledger, properties } = this;
    if (target.kind === 'name' && keyword) {
      ledger.hold(things);
      flow.declare(target.text, things, keyword === 'var');
    } else if (target.kind === 'name') {
      if (!flow.set(target.text, things)) ledger.expose(things);
    } else if (target.kind === 'member') {
      properties.write(this.#read(target.object), this.#key(target), things);
    } else if (target.kind === 'binary') {
      const fallback = things.every(({ kind }) => kind === 'value')
        ? []
        : flow.perhaps(() => this.#read(target.right));
      this.#bind(target.left, union(present(things), fallback), keyword);
    } else if (target.kind === 'object' || target.kind === 'array') {
      for (const entry of target.entries) {
        const part = entry.spread ? this.#rest(target, things) : properties.read(things, this.#key(entry));
        this.#bind(entry.value, part, keyword);
      }
    }
  }

  #rest({ kind, entries }: Group, things: Things): Things {
    const rest = this.properties.copy(things);
    // V8 also reads the properties that it leaves out.
    this.ledger.hold([rest]);
    for (const { key } of entries) if (key !== undefined) rest.fields.delete(key);
    return [kind === 'object' ? rest : this.properties.container([], contentsOf(rest))];
  }
}
