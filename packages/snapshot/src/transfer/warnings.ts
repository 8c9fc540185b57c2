import { type App, Logger } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import type { Diagnostic } from '@orrery/diagnostics';
import { worldStats } from '@orrery/ecs';
import { leftOut, unnamedClass } from '../errors.js';
import type { Catalog } from '../types/catalog.js';

/** For each app, the types that it has been warned of. */
const warnedOf = /* @__PURE__ */ new WeakMap<App, WeakSet<object>>();

function isFirstWarning(app: App, type: object): boolean {
  const warned = warnedOf.get(app) ?? new WeakSet<object>();
  if (warned.has(type)) return false;
  warnedOf.set(app, warned.add(type));
  return true;
}

function warn(app: App, { code, message, help }: Diagnostic): void {
  (app.findResource(Logger) ?? console).warn(`${code}: ${message} ${help}`);
}

/** Warns once of each component that entities have and that nobody registered. */
export function warnOfUnregistered({ app, world, components }: Catalog): void {
  const held = new Set(
    worldStats(world).tables.flatMap((table) => (table.length > 0 ? table.components : [])),
  );
  const missed = [...held].filter((each) => !components!.includes(each) && isFirstWarning(app!, each));
  if (missed.length > 0) warn(app!, leftOut(missed.map(({ name }) => name)));
}

/** Warns once of a class that is stored under the name that a minifier would change. */
export function warnOfClassName(app: App, key: TypeKey): void {
  if (typeof key === 'function' && !Object.hasOwn(key, 'storedName') && isFirstWarning(app, key))
    warn(app, unnamedClass(key.name));
}
