// The public means by which any registry lets go of what a plugin put into it.
import { check } from '../errors.js';
import type { Registration } from './scope.js';

/**
 * Takes back one thing that a plugin has registered. Pass it to `app.addUndo`. Every method is optional.
 *
 * @example
 * ```ts
 * import { App, type Undo } from '@orrery/app';
 *
 * const routes = new Set<string>();
 * const undoOf = (path: string): Undo => ({ detach: () => routes.delete(path), reattach: () => routes.add(path) });
 * const app = new App().addPlugins({
 *   name: 'shop',
 *   build(app) {
 *     routes.add('/cart');
 *     app.addUndo(undoOf('/cart'));
 *   },
 * });
 * await app.removePlugin('shop');
 * console.log(routes.size); // 0
 * ```
 */
export interface Undo {
  /** Takes it out at once, so that a replacement can register the same. */
  detach?(): void;
  /** Puts it back as it was, if the plugin stays after all. */
  reattach?(): void;
  /** It is gone for good. A promise is awaited before the plugin's shutdown hooks. */
  dispose?(): unknown;
}

const METHODS = ['detach', 'reattach', 'dispose'] as const;

/** Checks an undo. A function stands for its `dispose`. */
export function toRegistration(given: Undo | (() => unknown)): Registration {
  if (typeof given === 'function') {
    check.function('An undo', given);
    return { dispose: () => given() };
  }
  const methods = METHODS.filter((method) => given?.[method] !== undefined);
  if (methods.length === 0)
    throw check.badArgument('An undo', 'a function, or an object with detach, reattach or dispose', given);
  for (const method of methods) {
    const checkMethod = method === 'dispose' ? check.function : check.syncFunction;
    checkMethod(`The ${method} of an undo`, given[method]);
  }
  if (!given.detach !== !given.reattach)
    throw check.badArgument('An undo', 'given both detach and reattach, or only a dispose');
  return {
    detach: () => given.detach?.(),
    reattach: () => given.reattach?.(),
    dispose: () => given.dispose?.(),
  };
}
