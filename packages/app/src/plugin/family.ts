// Which plugins leave with another: those that it added, unless somebody else relies on them.
import { byPlace } from '../scope/place.js';
import type { Scope } from '../scope/scope.js';
import { requirements } from './plugin.js';
import type { AddedPlugin } from './plugin-registry.js';

/** The roots, the plugins that they added, and so on. */
export function familyOf(roots: readonly AddedPlugin[], all: readonly AddedPlugin[]): Set<AddedPlugin> {
  const isOfRoot = (added: AddedPlugin | undefined): boolean =>
    added !== undefined && (roots.includes(added) || isOfRoot(added.parent));
  return new Set(all.filter(isOfRoot));
}

/** A plugin that was told by `hasPlugin` that this one is there, and that would otherwise have added it. */
export function userOf({ plugin }: AddedPlugin, candidates: readonly AddedPlugin[]): AddedPlugin | undefined {
  return candidates.find(({ found }) => found.has(plugin.name));
}

/** Splits a family into those that leave and those that others use, which `handOver` gives to them. */
export function withoutShared(
  family: ReadonlySet<AddedPlugin>,
  roots: readonly AddedPlugin[],
  all: readonly AddedPlugin[],
): { leaving: Set<AddedPlugin>; handOver(): void } {
  const leaving = new Set(family);
  const users = new Map<AddedPlugin, AddedPlugin>();
  // One that stays may use another in turn.
  for (let before = -1; users.size > before; ) {
    before = users.size;
    const staying = all.filter((added) => !leaving.has(added));
    for (const added of leaving) {
      const user = roots.includes(added) ? undefined : userOf(added, staying);
      if (!user) continue;
      users.set(added, user);
      for (const member of familyOf([added], all)) leaving.delete(member);
    }
  }
  return {
    leaving,
    handOver() {
      for (const [added, user] of users) added.parent = user;
    },
  };
}

/** Notes that a plugin has failed to start. So have those that require it and are still starting. */
export function markFailed(failed: Scope, all: readonly AddedPlugin[]): void {
  failed.hasFailed = true;
  if (failed.state !== 'attached') return;
  for (const { plugin, scope } of all)
    if (scope?.start.pending && !scope.hasFailed && requirements(plugin).includes(failed.name))
      markFailed(scope, all);
}

/** The scopes of those that have built, the last built first. */
export function scopesOf(plugins: Iterable<AddedPlugin>): Scope[] {
  return [...plugins].flatMap(({ scope }) => scope ?? []).sort((a, b) => byPlace(b, a));
}
