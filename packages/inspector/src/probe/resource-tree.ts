import type { App } from '@orrery/app';
import { storedNameOf } from '@orrery/containers';
import { badValue, notEditable } from '../errors.js';
import type { Path, ResourceRow, Views } from '../protocol.js';
import type { Member, MemberList, Members } from '../values/members.js';
import { type EditType, parse } from '../values/parse.js';
import { isEditable, messageOf, show, UNREAD } from '../values/show.js';
import { clip, label, MAX_NAME } from '../values/text.js';
import type { Ids } from './ids.js';
import { MAX_ROWS } from './listing.js';

const EDIT_TYPES: Record<string, EditType> = {
  number: 'f64',
  boolean: 'bool',
  string: 'string',
  bigint: 'bigint',
};

/** A resource or a member, where the tree found it. */
interface Node {
  readonly path: Path;
  readonly name: string;
  readonly getter: boolean;
  /** Whether its path means the same thing later. That of an entry is only a position. */
  readonly stable: boolean;
  read(): unknown;
  readonly write: ((value: unknown) => void) | undefined;
}

/** Shows an app's resources as a tree, and edits its leaves. A getter runs only while its row is open. */
export class ResourceTree {
  readonly #app: App;
  readonly #ids: Ids;
  readonly #members: Members;

  constructor(app: App, ids: Ids, members: Members) {
    this.#app = app;
    this.#ids = ids;
    this.#members = members;
  }

  view(open: readonly Path[]): Views['resources'] {
    const opened = new Set(open.map((path) => JSON.stringify(path)));
    const items: ResourceRow[] = [];
    let omitted = 0;
    const visit = (node: Node): void => {
      if (items.length >= MAX_ROWS) {
        omitted++;
        return;
      }
      const { row, children } = this.#row(node, opened.has(JSON.stringify(node.path)));
      items.push(row);
      if (!children) return;
      for (const child of children.nodes) visit(child);
      if (children.more === 0) return;
      const text = `${children.more.toLocaleString('en')} more`;
      items.push({
        path: [...node.path, '…'],
        name: '…',
        kind: 'other',
        text,
        opens: false,
        editable: false,
      });
    };
    for (const root of this.#roots()) visit(root);
    return { items, omitted };
  }

  /** It reaches only what the tree can show, and keeps the value's type. */
  set(path: Path, text: string): void {
    const names: string[] = [];
    let node: Node | undefined;
    for (const step of path) {
      const nodes: Node[] = node ? this.#children(node, node.read()).nodes : this.#roots();
      node = nodes.find((each) => each.path.at(-1) === step);
      if (!node) throw notEditable('The value', 'it is not there');
      names.push(node.name);
    }
    const target = clip(names.join('.'), MAX_NAME);
    const value = node?.read();
    if (!node?.write || !isEditable(value)) throw notEditable(target, 'it is read-only');
    node.write(parse(text, EDIT_TYPES[typeof value]!, target));
  }

  #row(node: Node, open: boolean): { row: ResourceRow; children?: { nodes: Node[]; more: number } } {
    const { path, name, getter } = node;
    const base = { path, name, opens: getter, editable: false };
    if (getter && !open) return { row: { ...base, kind: 'other', text: UNREAD } };
    try {
      const value = node.read();
      const opens = getter || (typeof value === 'object' && value !== null);
      const row = {
        ...base,
        ...show(value, this.#members),
        opens,
        editable: !!node.write && isEditable(value),
      };
      return { row, children: open ? this.#children(node, value) : undefined };
    } catch (error) {
      return { row: { ...base, opens: true, kind: 'error', text: `threw: ${messageOf(error)}` } };
    }
  }

  #roots(): Node[] {
    return this.#app.resources().map(([key, value]) => ({
      path: [String(this.#ids.of(key))],
      name: label(storedNameOf(key)),
      getter: false,
      stable: true,
      read: () => value,
      write: (next) => this.#app.insertResource(key, next),
    }));
  }

  #children(parent: Node, owner: unknown): { nodes: Node[]; more: number } {
    if (typeof owner !== 'object' || owner === null) return { nodes: [], more: 0 };
    const { shape, members, size }: MemberList = this.#members.withGetters(owner);
    const nodes = members.map(({ name, entry, getter, writable, read }: Member, index): Node => {
      const short = name.length <= MAX_NAME;
      const stable = parent.stable && shape !== 'collection' && short;
      const write = (value: unknown): void => {
        if (shape === 'list' && ArrayBuffer.isView(owner)) checkElement(owner, name, value);
        if (!Reflect.set(owner, name, value)) throw notEditable(label(name), 'its object refused the write');
      };
      return {
        path: [...parent.path, short ? name : `${clip(name, MAX_NAME)}${index}`],
        name: entry ? clip(show(entry.key, this.#members).text, MAX_NAME) : label(name),
        getter,
        stable,
        read,
        write: stable && writable ? write : undefined,
      };
    });
    return { nodes, more: size - nodes.length };
  }
}

/** A typed array wraps or clamps what it cannot hold, without a word. */
function checkElement(array: ArrayBufferView, index: string, value: unknown): void {
  // A Buffer's own `slice` would share its memory.
  const stored = Uint8Array.prototype.slice.call(array, 0, 1).fill(value as number)[0];
  const expected = array instanceof Float32Array ? Math.fround(value as number) : value;
  if (!Object.is(stored, expected))
    throw badValue(`Element ${index}`, 'what its array can hold', String(value));
}
