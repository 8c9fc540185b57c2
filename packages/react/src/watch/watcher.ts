import type { App, Tracer } from '@orrery/app';
import type { TypeKey } from '@orrery/containers';
import { startHeartbeat } from './heartbeat.js';

const watchers = /* @__PURE__ */ new WeakMap<App, Watcher>();

/**
 * Decides when the hooks of one app look at it: all in one go, and never in the middle of a frame.
 *
 * They compare values, and do not listen for writes. So no kind of write escapes them, systems and kernels run as
 * fast as without React, and the cost follows what is mounted rather than the size of the world.
 */
export class Watcher {
  readonly app: App;
  readonly #lookers = new Set<() => void>();
  /** The resources that hooks have read in the last refresh, or since. */
  readonly #resources = new Map<TypeKey, unknown>();
  #detach: (() => void) | undefined;
  #hadFrameSinceBeat = false;
  #isCatchingUp = false;
  #isRefreshing = false;

  private constructor(app: App) {
    this.app = app;
  }

  /** The one watcher of an app, so that several providers and roots agree. */
  static of(app: App): Watcher {
    let watcher = watchers.get(app);
    if (!watcher) {
      watcher = new Watcher(app);
      watchers.set(app, watcher);
    }
    return watcher;
  }

  /** Calls `look`, which must not throw, at each refresh. The app is only watched while there is such a function. */
  readonly subscribe = (look: () => void): (() => void) => {
    this.#lookers.add(look);
    this.#detach ??= this.#attach();
    return () => {
      this.#lookers.delete(look);
      if (this.#lookers.size > 0) return;
      this.#detach?.();
      this.#detach = undefined;
      this.#resources.clear();
    };
  };

  /** Has every hook look now. */
  readonly refresh = (): void => {
    this.#isRefreshing = true;
    this.#resources.clear();
    try {
      for (const look of this.#lookers) look();
    } finally {
      this.#isRefreshing = false;
    }
  };

  /**
   * A resource, which must be there. One that has left since the last refresh is given until the next, since the parent
   * that would take its readers away has not heard of that yet.
   */
  resource<T>(key: TypeKey<T>): T {
    if (this.#resources.has(key) && !this.app.hasResource(key)) {
      this.keepInStep();
      return this.#resources.get(key) as T;
    }
    const resource = this.app.resource(key);
    if (this.#detach) this.#resources.set(key, resource);
    return resource;
  }

  /** One hook has read a new value. Unless all are doing so, the others catch up before the browser paints. */
  keepInStep(): void {
    if (this.#isRefreshing || this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    queueMicrotask(() => {
      this.#isCatchingUp = false;
      this.refresh();
    });
  }

  #attach(): () => void {
    const { app } = this;
    const tracer: Tracer = {
      exit: (kind) => {
        if (kind !== 'frame') return;
        this.#hadFrameSinceBeat = true;
        this.refresh();
      },
    };
    // The first hook may mount during the build of a plugin, and outlast it.
    const removeTracer = app.outsidePlugins(() => app.addTracer(tracer));
    // An app that is paused, or runs no frames, can still be written to.
    const stopHeartbeat = startHeartbeat(() => {
      if (!this.#hadFrameSinceBeat) this.refresh();
      this.#hadFrameSinceBeat = false;
    });
    return () => {
      removeTracer();
      stopHeartbeat();
    };
  }
}
