import type { App } from '@orrery/app';

/** Takes a value from an app. It returns `previous` itself if that is still right. */
export type Read<T> = (app: App, previous: T | undefined) => T;

/** One value of an app, in the form that `useSyncExternalStore` takes. */
export interface Reading<T> {
  readonly subscribe: (onChange: () => void) => () => void;
  readonly get: () => T;
}

/** What one call of a hook last read. A new reading hands out that same object while it is still right. */
export interface Latest<T> {
  current: T | undefined;
}

/** A reading that follows from another, and is only worked out again when that one changes. */
export function derivedReading<Source, T>(
  source: Reading<Source>,
  derive: (value: Source, previous: T | undefined) => T,
  latest: Latest<T>,
): Reading<T> {
  let known: { readonly from: Source; readonly value: T } | undefined;
  const get = (): T => {
    const from = source.get();
    if (!known || known.from !== from) {
      known = { from, value: derive(from, known ? known.value : latest.current) };
      latest.current = known.value;
    }
    return known.value;
  };
  return { subscribe: source.subscribe, get };
}
