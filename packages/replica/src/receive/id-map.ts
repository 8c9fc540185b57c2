import { type Entity, NO_ENTITY } from '@orrery/ecs';
import type { Cell } from '../schema/cells.js';
import type { Column } from '../schema/schema.js';
import type { Mirror } from './mirror.js';

/** Which entity of the client's world stands for which of the server's. */
export class IdMap {
  /** By the server's id. */
  readonly locals = new Map<number, Entity>();
  /** By the client's id. */
  readonly servers = new Map<Entity, number>();

  set(server: number, local: Entity): void {
    this.delete(server);
    // After a rewind the world issues ids again, so this one may still be noted for another entity.
    this.delete(this.servers.get(local) ?? 0);
    this.locals.set(server, local);
    this.servers.set(local, server);
  }

  delete(server: number): void {
    this.servers.delete(this.locals.get(server) ?? NO_ENTITY);
    this.locals.delete(server);
  }

  clear(): void {
    this.locals.clear();
    this.servers.clear();
  }

  /** The value that a received field has in the client's world. */
  localValue(mirror: Mirror, { index, type }: Column, row: number): Cell | boolean {
    const cell = mirror.cells[index]!.get(row);
    if (type === 'entity') return this.locals.get(cell as number) ?? NO_ENTITY;
    return type === 'bool' ? cell === 1 : cell;
  }

  /** The received fields of a row that differ from `current`, or all if there is none. Undefined if none differs. */
  differences(
    mirror: Mirror,
    fields: readonly Column[],
    row: number,
    current?: Readonly<Record<string, unknown>>,
  ): Record<string, never> | undefined {
    let values: Record<string, unknown> | undefined;
    for (const field of fields) {
      const value = this.localValue(mirror, field, row);
      if (current !== undefined && Object.is(current[field.name], value)) continue;
      values ??= {};
      values[field.name] = value;
    }
    return values as Record<string, never> | undefined;
  }
}
