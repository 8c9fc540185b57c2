import type { SystemParam } from '@orrery/app';
import { observe, unowned } from '../change/observe.js';
import { type ComponentType, definitionOf } from '../definition/component.js';
import type { Entity } from '../entity.js';
import { World } from '../world.js';
import { bindToWorld } from '../world-param.js';
import { DONE } from './rows.js';

/** Collects the entities that lose a component, also by being despawned. A loop takes each of them once. */
export class RemovalReader implements Iterable<Entity>, Disposable {
  #unread: Entity[] = [];
  #read = 0;
  readonly #observation: Disposable;

  /** It collects from now until it is disposed, even if a plugin made it and has since been replaced. */
  constructor(world: World, component: ComponentType) {
    const core = World.coreOf(world);
    const collect = (entity: Entity): void => void this.#unread.push(entity);
    this.#observation = unowned(core, () => observe(core, 'onRemove', component, collect));
  }

  /** How many are waiting to be read. */
  get count(): number {
    return this.#unread.length - this.#read;
  }

  [Symbol.iterator](): Iterator<Entity, undefined> {
    return this.#iterator;
  }

  readonly #iterator: Iterator<Entity, undefined> = {
    next: () => {
      if (this.count > 0) return { done: false, value: this.#unread[this.#read++]! };
      this.#dropRead();
      return DONE;
    },
    return: () => {
      this.#dropRead();
      return DONE;
    },
  };

  /** @internal Lets a rollback put back what is unread. */
  checkpoint(): () => void {
    const unread = this.#unread.slice(this.#read);
    return () => {
      this.#unread = [...unread];
      this.#read = 0;
    };
  }

  /** @internal Takes on what the reader of a replaced system has left unread. */
  takeOver(previous: RemovalReader): void {
    this.#unread = [...previous];
  }

  #dropRead(): void {
    if (this.#read > 0) this.#unread = this.#unread.slice(this.#read);
    this.#read = 0;
  }

  [Symbol.dispose](): void {
    this.#observation[Symbol.dispose]();
  }
}

/**
 * A system parameter: the entities that lost a component since this system last read them.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 * import { component, ecsPlugin, removed, World } from '@orrery/ecs';
 *
 * const Shield = component('Shield');
 * const warn = system('warn', { exposed: removed(Shield) }, ({ exposed }) => console.log([...exposed].length));
 * const app = new App().addPlugins(ecsPlugin()).addSystems(Stage.Update, warn);
 * const world = app.resource(World);
 * world.remove(world.spawn(Shield), Shield);
 * app.update(); // 1
 * ```
 */
export function removed(component: ComponentType): SystemParam<RemovalReader> {
  definitionOf(component);
  return {
    bindParam: (app, context) =>
      bindToWorld(app, context, (world) => {
        const reader = new RemovalReader(world, component);
        return {
          removes: component,
          get: () => reader,
          memory: () => reader,
          takeOver(previous) {
            if ('removes' in previous && previous.removes === component)
              reader.takeOver(previous.get() as RemovalReader);
          },
          dispose: () => reader[Symbol.dispose](),
        };
      }),
  };
}
