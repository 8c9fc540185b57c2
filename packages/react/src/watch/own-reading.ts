import { unstableValue } from '../errors.js';
import type { Read, Reading } from './reading.js';
import type { Watcher } from './watcher.js';

/**
 * A value that one component selects. Its selector may be new at each render, so nothing is kept up for it: React
 * calls the `get` of the render that it last committed, at each refresh.
 */
export function ownReading<T>(
  watcher: Watcher,
  name: string,
  read: Read<T>,
  latest: { current: T | undefined },
): Reading<T> {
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
