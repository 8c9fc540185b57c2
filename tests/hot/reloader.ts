import { hotReload } from '@orrery/ecs/hot';

/** Returns a function that takes an app through one update, in which `module` runs and gives the exports. */
export function reloader(app, reload = hotReload) {
  const events = new EventTarget();
  const accept = reload(app, { on: (name, listener) => events.addEventListener(name, listener) });
  return (module) => {
    events.dispatchEvent(new Event('vite:beforeUpdate'));
    try {
      const exports = module();
      accept(exports);
      return exports;
    } finally {
      events.dispatchEvent(new Event('vite:afterUpdate'));
    }
  };
}
