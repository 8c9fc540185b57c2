import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { set } from '../change/add.js';
import { checkCount } from '../change/bulk.js';
import { type CloneOptions, clone, relationsToClone } from '../change/clone.js';
import type { Core } from '../change/core.js';
import { throwAll } from '../change/notices.js';
import { removeItems } from '../change/remove.js';
import { despawnOne, linkedBy, storeOf } from '../change/verbs.js';
import { checkItems, type Link, type Removable, type Spawnable } from '../definition/bundle.js';
import type { ComponentType } from '../definition/component.js';
import { type Fields, listValues, type Values } from '../definition/fields.js';
import type { Relation } from '../definition/relation.js';
import { type Entity, isEntity, NO_ENTITY } from '../entity.js';
import { check } from '../errors.js';
import { emit } from '../events/emit.js';
import { checkEvent, type EntityEvent, type PayloadArguments } from '../events/entity-event.js';
import { checkOrder, relationStore, reorder } from '../hierarchy.js';
import { World } from '../world.js';
import { bindToWorld } from '../world-param.js';
import { CommandQueue } from './queue.js';
import { addInFull, addStep, removeStep, type Step, spawnInFull, spawnStep, withReserved } from './steps.js';

function ifAlive(core: Core, entity: Entity, change: () => void): void {
  if (core.index.isAlive(entity)) change();
}

function checkEntity(entity: Entity): void {
  if (!isEntity(entity)) throw check.badArgument('The entity', 'an id that spawn returned', entity);
}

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
  readonly #queue: CommandQueue;
  /** The app that applies them and takes their failures, if any. */
  #app: App | undefined;
  /** Whether the app has been asked to apply them at its next boundary. */
  #awaited = false;

  /** Commands for use without an app. Call `apply` yourself. */
  constructor(world: World) {
    this.#world = world;
    this.#core = World.coreOf(world);
    this.#queue = new CommandQueue(this.#core);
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
    checkItems(items);
    return this.#spawn(items);
  }

  /** Like `spawn`, for `count` entities. */
  spawnMany(count: number, ...items: readonly Spawnable[]): Entity[] {
    checkCount(count);
    checkItems(items);
    this.#core.index.ensure(count);
    return Array.from({ length: count }, () => this.#spawn(items));
  }

  #spawn(items: readonly Spawnable[]): Entity {
    const entity = this.#core.index.reserve();
    if (items.length === 1) this.#push(spawnStep, entity, items[0]!);
    else this.#push(spawnInFull, entity, items);
    return entity;
  }

  /** Defers `world.clone`, and returns the id of the copy at once. If the original dies first, it never lives. */
  clone(entity: Entity, options?: CloneOptions): Entity {
    checkEntity(entity);
    const along = relationsToClone(options);
    const core = this.#core;
    const copy = core.index.reserve();
    this.#push(withReserved, copy, () => ifAlive(core, entity, () => clone(core, entity, along, copy)));
    return copy;
  }

  /** Defers `world.despawn`. */
  despawn(entity: Entity): void {
    this.#pushFor(despawnOne, entity, undefined);
  }

  /** Defers `world.add`. */
  add(entity: Entity, ...items: readonly Spawnable[]): void {
    checkItems(items);
    if (items.length === 1) this.#pushFor(addStep, entity, items[0]!);
    else this.#pushFor(addInFull, entity, items);
  }

  /** Defers `world.remove`. */
  remove(entity: Entity, ...items: readonly Removable[]): void {
    checkItems(items);
    if (items.length === 1) this.#pushFor(removeStep, entity, items[0]!);
    else this.#pushFor(removeItems, entity, items);
  }

  /** Defers `world.set`. The values are copied now. */
  set<F extends Fields>(
    entity: Entity,
    component: ComponentType<F> | Link<F>,
    values: Partial<Values<NoInfer<F>>>,
  ): void {
    const store = storeOf(this.#core, component);
    const listed = listValues(store.definition, values);
    this.#pushFor(ifAlive, entity, () => set(this.#core, entity, store, listed, linkedBy(component)));
  }

  /** Defers `world.reorder`. Entities that do not point at the target by then are passed over. */
  reorder(target: Entity, relation: Relation, first: readonly Entity[]): void {
    const { links } = relationStore(this.#core, relation);
    checkOrder(first);
    const order = [...first];
    this.#pushFor(ifAlive, target, () =>
      reorder(
        this.#core,
        target,
        relation,
        order.filter((source) => links!.has(source, target)),
      ),
    );
  }

  /** Defers `world.emit`. */
  emit<P>(entity: Entity, event: EntityEvent<P>, ...payload: PayloadArguments<P>): void {
    checkEvent(event);
    this.#pushFor(ifAlive, entity, () => emit(this.#core, entity, event, payload[0]));
  }

  /** Queues a command of your own. */
  queue(command: Command): void {
    check.function('A command', command);
    this.#push(this.#runCustom, NO_ENTITY, command);
  }

  /** Applies the commands now, and those that they queue. If any fail, it throws after the rest have applied. */
  apply(): void {
    throwAll(this.#drain());
  }

  /** What is no id at all is refused now, since later it would be dropped like a dead one. */
  #pushFor<T>(step: Step<T>, entity: Entity, argument: T): void {
    checkEntity(entity);
    this.#push(step, entity, argument);
  }

  #push<T>(step: Step<T>, entity: Entity, argument: T): void {
    this.#queue.push(step, entity, argument);
    if (this.#awaited === true) return;
    this.#app?.defer(this.#flush);
    this.#awaited = true;
  }

  readonly #runCustom: Step<Command> = (core, _, command) => {
    const result: unknown = command(this.#world);
    if (!isPromiseLike(result)) return;
    if (this.#app) this.#app.track(Promise.resolve(result));
    else core.rejections.watch(result);
  };

  readonly #flush = (): void => {
    for (const failure of this.#drain()) this.#app!.report(failure);
  };

  #drain(): unknown[] {
    const failures = this.#queue.drain();
    this.#awaited = false;
    return failures;
  }
}
