import type { Entity, World } from '@orrery/ecs';
import type { Failures } from '../failures.js';
import { LinkWatcher } from '../scan/link-watcher.js';
import type { Column, RelationLayout } from '../schema/schema.js';
import type { IdMap } from './id-map.js';
import type { Mirror } from './mirror.js';
import type { MirrorLinks } from './mirror-links.js';

/** The other ends of some links, in the order of their ranks. */
function inOrder(mirror: Mirror, links: ReadonlyMap<number, number> | undefined, rank: Column): number[] {
  const ranks = mirror.cells[rank.index]!;
  return [...(links ?? [])].sort(([, a], [, b]) => ranks.number(a) - ranks.number(b)).map(([end]) => end);
}

/** Makes the links of one relation in a client's world match the received ones. */
export class LinkSync {
  readonly #world: World;
  readonly #layout: RelationLayout;
  readonly #ids: IdMap;
  readonly #failures: Failures;
  readonly #watcher: LinkWatcher;

  constructor(world: World, layout: RelationLayout, ids: IdMap, failures: Failures) {
    this.#world = world;
    this.#layout = layout;
    this.#ids = ids;
    this.#failures = failures;
    this.#watcher = new LinkWatcher(world, layout.relation);
  }

  /** Puts right the links of `sources`, which are server's ids, and those that the client has changed. */
  sync(mirror: Mirror, links: MirrorLinks, sources: Set<number>): void {
    for (const local of this.#watcher.take()) sources.add(this.#ids.servers.get(local) ?? 0);
    const present = [...sources].filter((source) => mirror.rows.has(source));
    const targets = new Set<number>();
    for (const source of present) this.#unlink(mirror, links, source);
    for (const source of this.#ancestorsFirst(links, present)) {
      for (const target of inOrder(mirror, links.bySource.get(source), this.#layout.targetRank)) {
        this.#failures.attempt(() =>
          this.#link(mirror, source, target, links.bySource.get(source)!.get(target)!),
        );
        targets.add(target);
      }
    }
    for (const target of targets) this.#reorder(mirror, links, target);
  }

  close(): void {
    this.#watcher.close();
  }

  /** Removes the links that must go. A relation with one target keeps its link if it only gets another target. */
  #unlink(mirror: Mirror, links: MirrorLinks, source: number): void {
    const { relation, targetRank } = this.#layout;
    if (!relation.many && links.bySource.has(source)) return;
    const local = this.#ids.locals.get(source)!;
    const wanted = inOrder(mirror, links.bySource.get(source), targetRank);
    // Links can only be added last, so those after the first that is missing or out of place are made anew.
    let kept = 0;
    for (const target of this.#world.targets(local, relation)) {
      if (target === this.#ids.locals.get(wanted[kept] ?? 0)) kept++;
      else this.#failures.attempt(() => this.#world.remove(local, relation.to(target)));
    }
  }

  /** An order in which changing one target at a time forms no cycle on the way. */
  #ancestorsFirst(links: MirrorLinks, sources: readonly number[]): readonly number[] {
    const { many, acyclic } = this.#layout.relation;
    if (many || !acyclic) return sources;
    const wanted = new Set(sources);
    const seen = new Set<number>();
    return sources.flatMap((source) => {
      const chain: number[] = [];
      let above: number | undefined = source;
      for (
        ;
        above !== undefined && !seen.has(above);
        above = links.bySource.get(above)?.keys().next().value
      ) {
        seen.add(above);
        if (wanted.has(above)) chain.push(above);
      }
      return chain.reverse();
    });
  }

  #link(mirror: Mirror, source: number, serverTarget: number, row: number): void {
    const { relation, fields } = this.#layout;
    const world = this.#world;
    const local = this.#ids.locals.get(source)!;
    const target = this.#ids.locals.get(serverTarget)!;
    // An observer may have despawned either. The next packet brings it back.
    if (!world.isAlive(local) || !world.isAlive(target)) return;
    const link = relation.many ? relation.to(target) : relation;
    const current = world.get(local, link);
    const values = this.#ids.differences(mirror, fields, row, current);
    if (current === undefined) world.add(local, relation({ ...values, target }));
    else if (current.target !== target) world.set(local, link, { ...values, target });
    else if (values !== undefined) world.set(local, link, values);
  }

  /** Puts the replicated sources of a target in order. The client's own keep their places among them. */
  #reorder(mirror: Mirror, links: MirrorLinks, serverTarget: number): void {
    const { relation, sourceRank } = this.#layout;
    const target = this.#ids.locals.get(serverTarget)!;
    const wanted = inOrder(mirror, links.byTarget.get(serverTarget), sourceRank)
      .map((source) => this.#ids.locals.get(source)!)
      .filter((source) => this.#world.has(source, relation.to(target)));
    const replicated = new Set<Entity>(wanted);
    const current = this.#world.related(target, relation);
    let next = 0;
    const order = current.map((source) => (replicated.has(source) ? wanted[next++]! : source));
    if (order.some((source, i) => source !== current[i])) this.#world.reorder(target, relation, order);
  }
}
