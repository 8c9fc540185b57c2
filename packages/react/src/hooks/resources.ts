import type { App, State, StateType } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import { useCallback } from 'react';
import { check } from '../errors.js';
import { useApp } from '../provider.js';
import { copyData } from '../watch/copy-data.js';
import { ownReading } from '../watch/own-reading.js';
import { Watcher } from '../watch/watcher.js';
import { checkSelector, selectFrom } from './selector.js';
import { useReading, useShared } from './use-reading.js';

/** A resource, and a copy of its data by which a change in place is noticed. */
class Held {
  constructor(
    readonly resource: unknown,
    readonly data: unknown,
  ) {}
}

function hold(key: TypeKey, resource: unknown, previous: unknown): Held {
  const held = previous instanceof Held && Object.is(previous.resource, resource) ? previous : undefined;
  let data = copyData(resource, held?.data);
  // An instance of a class was not copied, so its public fields stand for it.
  if (data === resource && typeof resource === 'object') data = copyData(fieldsOf(key, resource), held?.data);
  return held && Object.is(held.data, data) ? held : new Held(resource, data);
}

/** Those of a state are getters. */
function fieldsOf(key: TypeKey, instance: object | null): object {
  if (typeof key === 'function' || !Array.isArray((key as Partial<StateType<string>>).values))
    return { ...instance };
  const { current, next } = instance as State<string>;
  return { current, next };
}

function useKeyed<T>(
  key: TypeKey<T>,
  selector: ((resource: T) => unknown) | undefined,
  presence: 'required' | 'optional',
): unknown {
  const isKey = typeof key === 'function' ? key.prototype !== undefined : 'create' in Object(key);
  if (!isKey) throw check.badArgument('The key of a resource', 'a key or a class', key);
  checkSelector(selector);
  const read = (app: App, previous: unknown): unknown => {
    if (presence === 'optional' && !app.hasResource(key)) return undefined;
    const resource = Watcher.of(app).resource(key);
    return selector ? selectFrom(resource, selector, previous) : hold(key, resource, previous);
  };
  const value = useReading((watcher, latest) => ownReading(watcher, key.name, read, latest), [key, selector]);
  return value instanceof Held ? value.resource : value;
}

/**
 * A resource itself. The component renders when it is replaced, or its public data changes. Throws while it is absent.
 *
 * @example
 * ```tsx
 * import { key } from '@orrery/containers';
 * import { useResource } from '@orrery/react';
 *
 * const Score = key('Score', () => ({ points: 0, best: 0 }));
 * export const Points = () => <p>{useResource(Score).points}</p>;
 * export const Record = () => useResource(Score, (score) => score.points > score.best) && <p>A record!</p>;
 * ```
 */
export function useResource<T>(key: TypeKey<T>): T;
/** A frozen copy of what the selector picks from a resource. The component renders only when that changes. */
export function useResource<T, Selected>(key: TypeKey<T>, selector: (resource: T) => Selected): Selected;
export function useResource<T>(key: TypeKey<T>, selector?: (resource: T) => unknown): unknown {
  return useKeyed(key, selector, 'required');
}

/** Like `useResource`, but `undefined` while the resource is absent, as when its plugin has been removed. */
export function useOptionalResource<T>(key: TypeKey<T>): T | undefined;
/** The selector is only called while the resource is there. */
export function useOptionalResource<T, Selected>(
  key: TypeKey<T>,
  selector: (resource: T) => Selected,
): Selected | undefined;
export function useOptionalResource<T>(key: TypeKey<T>, selector?: (resource: T) => unknown): unknown {
  return useKeyed(key, selector, 'optional');
}

/**
 * The current value of a state, and a function that asks for a transition in the next frame.
 *
 * @example
 * ```tsx
 * import { state } from '@orrery/app';
 * import { useAppState } from '@orrery/react';
 *
 * const Game = state('Game', ['menu', 'playing']);
 *
 * export function Menu() {
 *   const [game, setGame] = useAppState(Game);
 *   return game === 'menu' && <button onClick={() => setGame('playing')}>Play</button>;
 * }
 * ```
 */
export function useAppState<T extends string>(type: StateType<T>): [current: T, set: (value: T) => void] {
  if (!Array.isArray(type?.values)) throw check.badArgument('The state', 'what state() returned', type);
  const app = useApp();
  const current = useShared(type, 'current', (source) => Watcher.of(source).resource(type).current);
  const set = useCallback((value: T) => app.resource(type).set(value), [app, type]);
  return [current, set];
}
