import { type Entity, SLOT_MASK } from '../entity.js';
import { readField, writeField } from './field-access.js';
import type { Matcher } from './matcher.js';

class Handle {
  readonly #entity: Entity;

  constructor(entity: Entity) {
    this.#entity = entity;
  }

  static entityOf(handle: Handle): Entity {
    return handle.#entity;
  }
}

/** Returns the maker of rows that stay with one entity wherever it moves, for use outside a loop. */
export function handleMaker({ core, terms }: Matcher): (entity: Entity) => object {
  const kinds = terms.map((term) => {
    const properties: PropertyDescriptorMap = {};
    term.store.definition.names.forEach((name, field) => {
      properties[name] = {
        enumerable: true,
        get(this: Handle) {
          return readField(core, Handle.entityOf(this), term, field);
        },
        set(this: Handle, value: unknown) {
          writeField(core, Handle.entityOf(this), term, field, value);
        },
      };
    });
    // A class for each term, so that handles with different accessors do not share a hidden class.
    return { term, properties, Kind: class extends Handle {} };
  });
  return (entity) => {
    const row: Record<string, unknown> = { entity };
    for (const { term, properties, Kind } of kinds) {
      const present = core.has(entity & SLOT_MASK, term.store);
      row[term.name] = present ? Object.defineProperties(new Kind(entity), properties) : undefined;
    }
    return row;
  };
}
