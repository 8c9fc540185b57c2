import { type Entity, SLOT_MASK } from '../entity.js';
import { unknownField } from '../errors.js';
import { readField, writeField } from './field-access.js';
import type { BoundTerm, Matcher } from './matcher.js';

/** What a proxy stands on. Node prints this instead of asking the traps, unless it has this method. */
class Target {
  constructor(readonly entity: Entity) {}

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { ...this };
  }
}

/**
 * Returns the maker of rows that stay with one entity wherever it moves, for use outside a loop. They
 * are proxies, which cost a tenth as much to make as objects with accessors of their own.
 */
export function handleMaker({ core, terms }: Matcher): (entity: Entity) => object {
  const handlerOf = (term: BoundTerm): ProxyHandler<Target> => {
    const { name, names } = term.store.definition;
    const indexOf = (key: string | symbol): number => names.indexOf(key as string);
    return {
      get(target, key) {
        const field = indexOf(key);
        return field < 0 ? Reflect.get(Object.prototype, key) : readField(core, target.entity, term, field);
      },
      set(target, key, value) {
        const field = indexOf(key);
        if (field < 0) throw unknownField(name, String(key), names);
        writeField(core, target.entity, term, field, value);
        return true;
      },
      has: (_, key) => indexOf(key) >= 0,
      ownKeys: () => names,
      getOwnPropertyDescriptor: (_, key) =>
        indexOf(key) < 0 ? undefined : { enumerable: true, configurable: true, writable: true },
    };
  };
  const handlers = terms.map(handlerOf);
  return (entity) => {
    const row: Record<string, unknown> = { entity };
    for (let i = 0; i < terms.length; i++) {
      const { name, store } = terms[i]!;
      row[name] = core.has(entity & SLOT_MASK, store)
        ? new Proxy(new Target(entity), handlers[i]!)
        : undefined;
    }
    // Frozen, so that `row.pos = values` throws instead of changing nothing in the world.
    return Object.freeze(row);
  };
}
