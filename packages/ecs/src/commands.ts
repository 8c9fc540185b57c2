import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { add, set, spawn } from './change/add.js';
import { checkCount } from './change/bulk.js';
import type { Core } from './change/core.js';
import { throwAll } from './change/notices.js';
import { flatten, type Removable, resolve, type Spawnable } from './definition/bundle.js';
import type { ComponentType } from './definition/component.js';
import { type Fields, listValues, type Values } from './definition/fields.js';
import { type Entity, isEntity, SLOT_MASK } from './entity.js';
import { badArgument } from './errors.js';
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
    if (typeof app?.defer !== 'function') throw badArgument('an app', app);
    world ??= app.resource(World);
    World.coreOf(world);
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

  spawnMany(count: number, ...items: readonly Spawnable[]): Entity[] {
    checkCount(count);
    const parts = resolve(items);
    this.#core.index.ensure(count);
    return Array.from({ length: count }, () => this.#spawn(parts));
  }

  #spawn(parts: ReturnType<typeof resolve>): Entity {
    const { index, era } = this.#core;
    const entity = index.reserve();
    this.queue(() => {
      if (era !== this.#core.era) return;
      try {
        spawn(this.#core, parts, entity);
      } finally {
        if (index.ids[entity & SLOT_MASK] === -entity) index.release(index.redeem(entity));
      }
    });
    return entity;
  }

  despawn(entity: Entity): void {
    this.#queueFor(entity, (world) => world.despawn(entity));
  }

  add(entity: Entity, ...items: readonly Spawnable[]): void {
    const parts = resolve(items);
    this.#queueFor(entity, () => add(this.#core, entity, parts));
  }

  remove(entity: Entity, ...items: readonly Removable[]): void {
    flatten(items);
    this.#queueFor(entity, (world) => world.remove(entity, ...items));
  }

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
    if (!isEntity(entity)) throw badArgument('an entity', entity);
    const { era } = this.#core;
    this.queue((world) => era === this.#core.era && world.isAlive(entity) && command(world));
  }

  /** Queues a command of your own. */
  queue(command: Command): void {
    if (typeof command !== 'function') throw badArgument('a function of the world', command);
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
        if (result instanceof Promise) this.#app?.track(result);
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
