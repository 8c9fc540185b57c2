import type { App } from '@orrery/app';

/** Takes a value from an app. It returns `previous` itself if that is still right. */
export type Read<T> = (app: App, previous: T | undefined) => T;

/** One value of an app, in the form that `useSyncExternalStore` takes. */
export interface Reading<T> {
  readonly subscribe: (onChange: () => void) => () => void;
  readonly get: () => T;
}
