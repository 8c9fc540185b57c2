import { unstableValue } from '../errors.js';
import type { Latest, Read, Reading } from './reading.js';
import type { Watcher } from './watcher.js';

/**
 * A value that one component takes from an object which may change in place. Its selector may be new at each render,
 * so each `get` reads the app. At a refresh, React calls the `get` of the render that it last committed.
 */
export function ownReading<T>(watcher: Watcher, name: string, read: Read<T>, latest: Latest<T>): Reading<T> {
  let value = latest.current;
  let hasRead = false;
  const get = (): T => {
    const next = read(watcher.app, value);
    if (hasRead && Object.is(next, value)) return next;
    if (!Object.is(next, value) && !Object.is(read(watcher.app, next), next)) throw unstableValue(name);
    hasRead = true;
    latest.current = value = next;
    watcher.keepInStep();
    return next;
  };
  return { subscribe: watcher.subscribe, get };
}
