import type { Entity, World } from '@orrery/ecs';
import { LinkWatcher } from '../scan/link-watcher.js';
import { type Cell, toCell } from '../schema/cells.js';
import { roundToStep } from '../schema/quantize.js';
import type { RelationLayout } from '../schema/schema.js';

/** The links of one relation, as they were at the last capture. */
export class CapturedLinks {
  /** By source, and by target in the order of linking: the cells of the link's fields. */
  readonly bySource = new Map<Entity, Map<Entity, readonly Cell[]>>();
  /** By target: its sources, in order. */
  readonly byTarget = new Map<Entity, readonly Entity[]>();
  /** The sources whose links the last capture may have changed. */
  changedSources: ReadonlySet<Entity> = new Set();
  /** The targets for which it found other sources, or another order. */
  changedTargets: Entity[] = [];
  readonly layout: RelationLayout;
  readonly #world: World;
  readonly #watcher: LinkWatcher;

  constructor(world: World, layout: RelationLayout) {
    this.layout = layout;
    this.#world = world;
    this.#watcher = new LinkWatcher(world, layout.relation);
  }

  update(): void {
    this.changedSources = this.#watcher.take();
    const targets = new Set<Entity>();
    for (const source of this.changedSources) {
      for (const target of this.bySource.get(source)?.keys() ?? []) targets.add(target);
      const links = this.#read(source);
      for (const target of links.keys()) targets.add(target);
      if (links.size > 0) this.bySource.set(source, links);
      else this.bySource.delete(source);
    }
    this.changedTargets = [...targets].filter((target) => this.#updateSources(target));
  }

  close(): void {
    this.#watcher.close();
  }

  #read(source: Entity): Map<Entity, readonly Cell[]> {
    const { relation, fields } = this.layout;
    const links = new Map<Entity, readonly Cell[]>();
    for (const target of this.#world.targets(source, relation)) {
      const values: Record<string, unknown> =
        fields.length > 0 ? this.#world.get(source, relation.to(target))! : {};
      const cells = fields.map(({ name, step }) =>
        step === 0 ? toCell(values[name]) : roundToStep(values[name] as number, step),
      );
      links.set(target, cells);
    }
    return links;
  }

  /** Returns whether they differ from before. */
  #updateSources(target: Entity): boolean {
    const before = this.byTarget.get(target) ?? [];
    const now = this.#world.related(target, this.layout.relation);
    if (now.length > 0) this.byTarget.set(target, now);
    else this.byTarget.delete(target);
    return now.length !== before.length || now.some((source, i) => source !== before[i]);
  }
}
