import { type App, Time } from '@orrery/app';
import { World } from '@orrery/ecs';
import { appEnded, notEditable, twoCopies } from '../errors.js';
import type { Reply, Request, Views } from '../protocol.js';
import { Members } from '../values/members.js';
import { eventsView, failuresView, pluginsView, systemsView } from './app-views.js';
import { checkRequest } from './check-request.js';
import { Ids } from './ids.js';
import type { Playback } from './playback.js';
import { problemOf } from './problem.js';
import { Profiler } from './profiler.js';
import { ResourceTree } from './resource-tree.js';
import { WorldViews } from './world-views.js';

/** Answers the panel's requests about an app. It exists, and traces, only while somebody is looking. */
export class Probe {
  readonly #app: App;
  readonly #playback: Playback;
  readonly #profiler = new Profiler();
  readonly #resources: ResourceTree;
  readonly #worlds: WorldViews;
  readonly #removeTracer: () => void;

  constructor(app: App, playback: Playback) {
    const ids = new Ids();
    const members = new Members();
    this.#app = app;
    this.#playback = playback;
    this.#resources = new ResourceTree(app, ids, members);
    this.#worlds = new WorldViews(ids, members);
    // Another plugin may open the inspector, and leave before it is closed.
    this.#removeTracer = app.outsidePlugins(() => app.addTracer(this.#profiler));
  }

  /** Call it from a task or a microtask of its own: frames are synchronous, so none is under way then. */
  answer(request: unknown): Reply {
    try {
      const start = performance.now();
      checkRequest(request);
      if (this.#app.signal.aborted) throw appEnded();
      this.#profiler.sample(start);
      const view = this.#serve(request);
      const status = {
        paused: this.#app.paused,
        frame: this.#app.resource(Time).frame,
        framesPerSecond: this.#profiler.frames.rates.at(-1) ?? 0,
        failures: failuresView(this.#app),
        costMs: performance.now() - start,
      };
      return { status, view };
    } catch (error) {
      return { error: problemOf(error) };
    }
  }

  detach(): void {
    this.#removeTracer();
    this.#playback.release();
  }

  #serve(request: Request): Views[keyof Views] | undefined {
    switch (request.type) {
      case 'systems':
        return systemsView(this.#app, this.#profiler);
      case 'events':
        return eventsView(this.#profiler);
      case 'plugins':
        return pluginsView(this.#app);
      case 'resources':
        return this.#resources.view(request.open);
      case 'tables': {
        const world = this.#findWorld();
        return world ? this.#worlds.tables(world) : null;
      }
      case 'entities': {
        const world = this.#findWorld();
        return world ? this.#worlds.entities(world, request) : null;
      }
      case 'setField': {
        const world = this.#findWorld();
        if (!world) throw notEditable(`Entity ${request.entity}`, 'the app has no World');
        this.#worlds.setField(world, request);
        break;
      }
      case 'setResource':
        this.#resources.set(request.path, request.text);
        break;
      default:
        this.#playback[request.type]();
    }
    return undefined;
  }

  #findWorld(): World | undefined {
    const world = this.#app.findResource(World);
    if (!world && this.#app.resources().some(([key]) => isOtherWorldKey(key))) throw twoCopies();
    return world;
  }
}

/** Whether a key is the `World` class of another installed copy of the ECS. */
function isOtherWorldKey(key: object): boolean {
  const { prototype } = key as { readonly prototype?: Partial<World> };
  return typeof prototype?.spawnMany === 'function' && !(prototype instanceof World);
}
