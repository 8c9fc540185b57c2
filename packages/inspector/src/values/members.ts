/** How many members of one object are listed. */
const MAX_MEMBERS = 100;

/** An object with more keys than this has them listed only once. */
const HUGE = 10_000;

/** How far up a prototype chain getters are looked for. A proxy's chain can be endless. */
const MAX_PROTOTYPES = 8;

/** A property, an element or an entry. */
export interface Member {
  /** A property's name, or the position of an element or an entry. */
  readonly name: string;
  /** The key of a map's entry. */
  readonly entry?: { readonly key: unknown };
  /** Whether `read` runs the object's own code. */
  readonly getter: boolean;
  readonly writable: boolean;
  read(): unknown;
}

/** The first members of an object, and how many it has. */
export interface MemberList {
  readonly shape: 'list' | 'collection' | 'record';
  readonly members: readonly Member[];
  readonly size: number;
}

/** Lists the members of objects in bounded time, and runs no getter. */
export class Members {
  /** JavaScript cannot list only the first keys of an object. */
  readonly #huge = new WeakMap<object, { names: string[]; size: number }>();

  /** Its own members. */
  of(value: object, limit: number): MemberList {
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
      const size = Number(value.length);
      const names = Array.from({ length: Math.min(size, limit) }, (_, index) => String(index));
      return { shape: 'list', members: names.map((name) => property(value, value, name)), size };
    }
    if (value instanceof Map || value instanceof Set) {
      return { shape: 'collection', members: entries(value, limit), size: Number(value.size) };
    }
    const { names, size } = this.#keys(value);
    return {
      shape: 'record',
      members: names.slice(0, limit).map((name) => property(value, value, name)),
      size,
    };
  }

  /** Its own members, then the getters of its class. */
  withGetters(value: object): MemberList {
    const own = this.of(value, MAX_MEMBERS);
    if (own.shape !== 'record') return own;
    const getters = new Map<string, Member>();
    let holder: object | null = Object.getPrototypeOf(value);
    for (let depth = 0; holder && depth < MAX_PROTOTYPES; depth++, holder = Object.getPrototypeOf(holder)) {
      for (const name of Object.getOwnPropertyNames(holder).slice(0, MAX_MEMBERS)) {
        if (name === '__proto__' || getters.has(name) || Object.hasOwn(value, name)) continue;
        const member = property(value, holder, name);
        if (member.getter) getters.set(name, member);
      }
    }
    const members = [...own.members, ...getters.values()].slice(0, MAX_MEMBERS);
    return { shape: 'record', members, size: own.size + getters.size };
  }

  #keys(value: object): { names: string[]; size: number } {
    const known = this.#huge.get(value);
    if (known) return known;
    const all = Object.keys(value);
    const keys = { names: all.slice(0, MAX_MEMBERS), size: all.length };
    if (all.length > HUGE) this.#huge.set(value, keys);
    return keys;
  }
}

function property(owner: object, holder: object, name: string): Member {
  const { get, set, value, writable = false } = Object.getOwnPropertyDescriptor(holder, name) ?? {};
  return {
    name,
    getter: !!get,
    writable: writable || !!set,
    read: () => (get ? runGetter(get, owner) : value),
  };
}

/** Only the inspector holds the promise of an async getter, so its rejection must not end the app. */
function runGetter(get: () => unknown, owner: object): unknown {
  const value = get.call(owner);
  // Not any thenable: the `then` of a lazy one, such as a query builder, would start its work.
  if (value instanceof Promise) value.catch(() => {});
  return value;
}

function entries(collection: Map<unknown, unknown> | Set<unknown>, limit: number): Member[] {
  const members: Member[] = [];
  for (const [key, value] of collection.entries()) {
    if (members.length === limit) break;
    const entry = collection instanceof Map ? { key } : undefined;
    members.push({ name: String(members.length), entry, getter: false, writable: false, read: () => value });
  }
  return members;
}
