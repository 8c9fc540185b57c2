declare const entityBrand: unique symbol;

/** The id of an entity: a slot and that slot's generation in one number. It is never issued twice. */
export type Entity = number & { readonly [entityBrand]: true };

/** An id that is never alive, and the default of an `'entity'` field. */
export const NO_ENTITY = 0 as Entity;

/** The most entities that one world can hold at a time. */
export const MAX_ENTITIES = 0x1ffffff;

/** `id & SLOT_MASK` is the slot; `&` is exact for every safe integer. */
export const SLOT_MASK = 0x1ffffff;

/** What one generation adds to an id. */
export const GENERATION = 0x2000000;

/** Whether a value could be an entity id, alive or not. */
export function isEntity(value: unknown): value is Entity {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
