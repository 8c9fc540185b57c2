import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { add, set, spawn } from './change/add.js';
import { checkCount } from './change/bulk.js';
import type { Core } from './change/core.js';
import { throwAll } from './change/notices.js';
import { flatten, type Removable, resolve, type Spawnable } from './definition/bundle.js';
import type { ComponentType } from './definition/component.js';
import { type Fields, listValues, type Values } from './definition/fields.js';
import { type Entity, isEntity, SLOT_MASK } from './entity.js';
import { check } from './errors.js';
import { World } from './world.js';
import { bindToWorld } from './world-param.js';

/** A change of your own: any function of the world. Queue it, or simply call it. */
export type Command = (world: World) => void;

/** The commands of each app and world. All systems share them, so they apply in the order of the calls. */
const queues = /* @__PURE__ */ new WeakMap<World, WeakMap<App, Commands>>();

/**
 * The world's verbs, deferred. As a system's parameter, they apply at the end of the stage. Arguments
 * are checked at the call; a command for an entity that has died by its turn is dropped. So are all but
 * your own commands when a load replaces the world first.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 * import { Commands, component, ecsPlugin, World } from '@orrery/ecs';
 *
 * const Spark = component('Spark');
 * const emit = system('emit', { commands: Commands }, ({ commands }) => commands.spawn(Spark));
 * const app = new App().addPlugins(ecsPlugin()).addSystems(Stage.Update, emit);
 * app.update();
 * console.log(app.resource(World).size); // 1
 * ```
 */
export class Commands {
  readonly #world: World;
  readonly #core: Core;
  #queued: Command[] = [];
  #next = 0;
  /** The app that applies them and takes their failures, if any. */
  #app: App | undefined;
  /** Whether the app has been asked to apply them at its next boundary. */
  #awaited = false;

  /** Commands for use without an app. Call `apply` yourself. */
  constructor(world: World) {
    this.#world = world;
    this.#core = World.coreOf(world);
  }

  static bindParam(app: App, context: ParamContext): ParamBinding<Commands> {
    return bindToWorld(app, context, (world) => {
      const commands = Commands.of(app, world);
      return {
        get() {
          // The system may be in a stage that a job runs, whose boundary comes before the awaited one.
          commands.#awaited = false;
          return commands;
        },
      };
    });
  }

  /** The commands that an app's systems use, for tasks, subscribers and hooks. */
  static of(app: App, world?: World): Commands {
    if (typeof app?.defer !== 'function') throw check.badArgument('The app', 'an App', app);
    world ??= app.resource(World);
    World.coreOf(world).rejections.reportTo(app);
    const ofWorld = queues.get(world) ?? new WeakMap<App, Commands>();
    queues.set(world, ofWorld);
    const known = ofWorld.get(app);
    if (known) return known;
    const commands = new Commands(world);
    commands.#app = app;
    ofWorld.set(app, commands);
    return commands;
  }

  /** Returns the id at once. The entity is alive once the commands have applied. */
  spawn(...items: readonly Spawnable[]): Entity {
    return this.#spawn(resolve(items));
  }

  /** Like `spawn`, for `count` entities. */
  spawnMany(count: number, ...items: readonly Spawnable[]): Entity[] {
    checkCount(count);
    const parts = resolve(items);
    this.#core.index.ensure(count);
    return Array.from({ length: count }, () => this.#spawn(parts));
  }

  #spawn(parts: ReturnType<typeof resolve>): Entity {
    const { index, replacements } = this.#core;
    const entity = index.reserve();
    this.queue(() => {
      if (replacements !== this.#core.replacements) return;
      try {
        spawn(this.#core, parts, entity);
      } finally {
        if (index.ids[entity & SLOT_MASK] === -entity) index.release(index.claimReserved(entity));
      }
    });
    return entity;
  }

  /** Defers `world.despawn`. */
  despawn(entity: Entity): void {
    this.#queueFor(entity, (world) => world.despawn(entity));
  }

  /** Defers `world.add`. */
  add(entity: Entity, ...items: readonly Spawnable[]): void {
    const parts = resolve(items);
    this.#queueFor(entity, () => add(this.#core, entity, parts));
  }

  /** Defers `world.remove`. */
  remove(entity: Entity, ...items: readonly Removable[]): void {
    flatten(items);
    this.#queueFor(entity, (world) => world.remove(entity, ...items));
  }

  /** Defers `world.set`. The values are copied now. */
  set<F extends Fields>(
    entity: Entity,
    component: ComponentType<F>,
    values: Partial<Values<NoInfer<F>>>,
  ): void {
    const store = this.#core.archetypes.store(component);
    const listed = listValues(store.definition, values);
    this.#queueFor(entity, () => set(this.#core, entity, store, listed));
  }

  /** What is no id at all is refused now, since later it would be dropped like a dead one. */
  #queueFor(entity: Entity, command: Command): void {
    if (!isEntity(entity)) throw check.badArgument('The entity', 'an id that spawn returned', entity);
    const { replacements } = this.#core;
    this.queue(
      (world) => replacements === this.#core.replacements && world.isAlive(entity) && command(world),
    );
  }

  /** Queues a command of your own. */
  queue(command: Command): void {
    check.function('A command', command);
    this.#queued.push(command);
    if (!this.#awaited) this.#app?.defer(this.#flush);
    this.#awaited = true;
  }

  /** Applies the commands now, and those that they queue. If any fail, it throws after the rest have applied. */
  apply(): void {
    throwAll(this.#drain());
  }

  readonly #flush = (): void => {
    for (const failure of this.#drain()) this.#app!.report(failure);
  };

  #drain(): unknown[] {
    const failures: unknown[] = [];
    // The position is a field, so a command that calls `apply` carries on instead of starting over.
    while (this.#next < this.#queued.length) {
      try {
        const result: unknown = this.#queued[this.#next++]!(this.#world);
        if (!isPromiseLike(result)) continue;
        if (this.#app) this.#app.track(Promise.resolve(result));
        else this.#core.rejections.watch(result);
      } catch (error) {
        failures.push(error);
      }
    }
    this.#queued = [];
    this.#next = 0;
    this.#awaited = false;
    return failures;
  }
}
