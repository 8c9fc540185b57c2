import type { Allocator } from '@orrery/containers';
import { check } from '../errors.js';
import type { Core } from './core.js';

/** Shrinks every table to its rows, and returns the number of empty ones that it released. */
export function compact(core: Core): number {
  for (const table of core.archetypes.everyTable()) core.reallocate(table, table.length);
  return releaseEmpty(core);
}

/** Call it after resetting the ranks: a table or a route from before would let a component be used without getting one. */
export function forgetOldTables(core: Core): void {
  for (const table of core.archetypes.all) if (table.length === 0) core.reallocate(table, 0);
  releaseEmpty(core);
}

/** Forgets the tables that have no rows, whose memory must have been freed. Returns how many there were. */
function releaseEmpty(core: Core): number {
  // Asking for the tables takes the empty ones off the list.
  core.occupancy.tables();
  return core.archetypes.releaseEmpty();
}

/** Moves every table into an allocator, or back to where it was if that one runs out. */
export function useAllocator(core: Core, allocator: Allocator): void {
  const before = core.allocator;
  if (allocator === before) return;
  if (typeof allocator?.allocate !== 'function' || typeof allocator.free !== 'function') {
    throw check.badArgument('The allocator', 'an object with allocate and free', allocator);
  }
  check.syncFunction("An allocator's allocate", allocator.allocate);
  const moveTo = (next: Allocator): void => {
    core.allocator = next;
    for (const table of core.archetypes.everyTable()) core.reallocate(table, table.capacity);
  };
  try {
    moveTo(allocator);
  } catch (error) {
    moveTo(before);
    throw error;
  }
}
