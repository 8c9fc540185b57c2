import type {
  AnyNode,
  AssignmentProperty,
  Function as FunctionSyntax,
  MemberExpression,
  Property,
} from 'acorn';
import { Conditions } from './conditions.js';
import { evaluate } from './expressions.js';
import { Flow } from './flow.js';
import { bindElements } from './patterns.js';
import { ABSENT, type Closure, type Container, OUTSIDE, type Possibilities, union } from './possibilities.js';
import { type InputTypes, Properties } from './properties.js';
import { readStatement } from './statements.js';
import { Usage } from './usage.js';

/** Follows a body's text as a run would, but down both arms of every branch, and on possibilities for values. */
export class Reader {
  readonly flow: Flow = new Flow();
  readonly usage: Usage = new Usage(this.flow);
  readonly conditions: Conditions = new Conditions();
  readonly properties: Properties;
  /** The names of the methods of symbolic values, vectors and `reduce`. */
  readonly methods: ReadonlySet<string>;
  readonly #running = new Set<FunctionSyntax>();
  #returned: Possibilities = [];

  constructor(types: InputTypes, methods: ReadonlySet<string>) {
    this.properties = new Properties(this.flow, this.usage, types);
    this.methods = methods;
  }

  /** Reads an expression, and gives what it may evaluate to. One that is left out is `undefined`. */
  read(syntax: AnyNode | null | undefined): Possibilities {
    const values = syntax ? evaluate(this, syntax) : ABSENT;
    this.flow.countWork(1 + values.length);
    return values;
  }

  /** Reads the key of a property, and gives it if the text shows it. */
  readKey(syntax: MemberExpression | Property | AssignmentProperty): string | undefined {
    const key = syntax.type === 'Property' ? syntax.key : syntax.property;
    if (key.type === 'Literal') return String(key.value);
    if (key.type === 'PrivateIdentifier') return `#${key.name}`;
    if (key.type === 'Identifier' && !syntax.computed) return key.name;
    this.read(key);
    return undefined;
  }

  /** Reads a call of one of the body's functions, and gives what it may return. */
  invoke({ syntax, scope }: Closure, args: Container): Possibilities {
    if (this.#running.has(syntax)) {
      this.usage.passOutside([args]);
      return OUTSIDE;
    }
    const outer = this.#returned;
    this.#returned = [];
    this.#running.add(syntax);
    this.flow.enter(() => {
      bindElements(this, syntax.params, [args], 'let');
      if (syntax.body.type === 'BlockStatement') readStatement(this, syntax.body);
      else this.jump(this.read(syntax.body));
    }, scope);
    this.#running.delete(syntax);
    const returned = this.#returned;
    this.#returned = outer;
    return returned.length > 0 ? returned : ABSENT;
  }

  /** Notes a `break` or `continue`, or a `return` with what it gives. */
  jump(returned: Possibilities = []): void {
    this.#returned = union(this.#returned, returned);
    this.flow.jumps++;
  }
}
