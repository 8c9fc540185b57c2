import { isKey, type TypeKey } from '@orrery/containers';
import type { App } from '../app.js';
import { check, checkFunction } from '../check.js';
import type { SystemParam } from './param.js';

/** A resource that may be absent: its value, or `undefined`. */
export function optional<T>(key: TypeKey<T>): SystemParam<T | undefined> {
  check(isKey(key), 'An optional resource', 'a key or a class');
  return { bindParam: (app) => ({ get: () => app.findResource(key) }) };
}

/** A value that one system keeps from run to run, made just before its first. */
export function local<T>(init: (app: App) => T): SystemParam<T> {
  checkFunction(init, 'The argument of local');
  return {
    bindParam(app) {
      let held: { value: T } | undefined;
      return {
        get() {
          held ??= { value: init(app) };
          return held.value;
        },
      };
    },
  };
}
