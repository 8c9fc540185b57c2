import assert from 'node:assert/strict';
import { ChildOf, Commands, entityEvent, query } from '@orrery/ecs';
import { Knows, relations } from './model.js';
import { Readings } from './readings.js';
import { codeOf, sameSet } from './support.js';

const Ping = entityEvent('Ping', { bubbles: ChildOf });

/** Plays the moves that concern several entities: many targets, orders, clones, events and observed queries. */
export class Families extends Readings {
  /** For each observed query, its matches according to the observers alone. */
  memberships = new Map();
  /** The links of `Knows` according to its observers alone, once it has any. */
  heardLinks = undefined;
  /** By the model's record of an entity, which ends with it: whether its listener stops the event. */
  stoppers = new WeakMap();
  heard = [];

  anyone() {
    return this.pick([...this.model.entities.keys()].filter((entity) => this.alive(entity)));
  }

  /** Calls a verb on the world, or through commands. */
  verb(name, ...args) {
    if (this.chance(60)) return this.world[name](...args);
    const commands = new Commands(this.world);
    const result = commands[name](...args);
    commands.apply();
    return result;
  }

  know() {
    const { world, model } = this;
    const known = this.chance(40) && this.pick(model.known);
    const [source, target, other] = [
      known?.source ?? this.anyone(),
      known?.target ?? this.anyone(),
      this.anyone(),
    ];
    if (!this.links || source === undefined) return;
    const since = this.value('f32');
    const link = model.findLink(source, target);
    this.pick([
      () => {
        model.know(source, target, { since });
        model.know(source, other, {});
        this.verb('add', source, Knows({ target, since }), Knows.to(other));
      },
      () => {
        model.know(source, target, {});
        this.verb('add', source, Knows.to(target));
      },
      () => {
        const code = codeOf(() => world.set(source, Knows.to(target), { since }));
        assert.equal(
          code,
          link ? 'no error' : model.get(source, Knows) ? 'MISSING_LINK' : 'MISSING_COMPONENT',
        );
        if (link) model.know(source, target, { since });
      },
      () => {
        const all = this.chance(20);
        this.verb('remove', source, all ? Knows : Knows.to(target));
        model.forget((each) => each.source === source && (all || each.target === target));
      },
    ])();
  }

  reorder() {
    const type = this.pick([...relations, Knows]);
    const target = this.pick(
      [...this.model.entities.keys()].flatMap((each) => this.model.targets(each, type)),
    );
    if (target === undefined) return;
    const first = this.model
      .related(target, type)
      .filter(() => this.chance(60))
      .reverse();
    this.model.reorder(target, type, first);
    this.verb('reorder', target, type, first);
  }

  clone() {
    const { world, model } = this;
    const root = this.anyone();
    if (!this.links || root === undefined || model.entities.size > 70) return;
    this.cloning = true;
    const copies = new Map([[root, this.verb('clone', root)]]);
    this.cloning = false;
    for (const [original, copy] of copies) {
      const below = world.related(copy, ChildOf);
      for (const [i, child] of model.related(original, ChildOf).entries()) copies.set(child, below[i]);
    }
    const mapped = (id) => copies.get(id) ?? id;
    for (const copy of copies.values()) {
      assert.ok(copy !== undefined && !this.issued.has(copy));
      this.adopt(copy, []);
    }
    for (const [original, copy] of copies) {
      for (const [type, values] of model.entities.get(original)) {
        if (type === Knows) continue;
        const own = { ...values };
        for (const name of ['e', 'target']) if (name in own) own[name] = mapped(own[name]);
        model.relink(copy, type, own);
        model.touch(copy, type, true);
        model.entities.get(copy).set(type, own);
      }
      for (const { target, since } of model.known.filter(({ source }) => source === original))
        model.know(copy, mapped(target), { since });
    }
    for (const [original, copy] of copies) {
      for (const type of [...relations, Knows])
        model.reorder(
          copy,
          type,
          model.related(original, type).flatMap((each) => copies.get(each) ?? []),
        );
    }
  }

  emit() {
    const { world, model } = this;
    const target = this.anyone();
    if (target === undefined) return;
    const path = [target, ...model.ancestors(target)];
    const owner = this.pick(path);
    if (!this.stoppers.has(model.entities.get(owner))) {
      const stops = this.chance(30);
      this.stoppers.set(model.entities.get(owner), stops);
      world.on(owner, Ping, (payload, { current, stop }) => {
        this.heard.push([current, payload]);
        if (stops) stop();
      });
    }
    const listening = path.filter((each) => this.stoppers.has(model.entities.get(each)));
    const last = listening.findIndex((each) => this.stoppers.get(model.entities.get(each)));
    this.verb('emit', target, Ping, target);
    assert.deepEqual(
      this.heard.splice(0),
      listening.slice(0, last < 0 ? undefined : last + 1).map((each) => [each, target]),
    );
  }

  observeQuery() {
    const { world, model } = this;
    if (!this.observers) return;
    const { terms, filter } = this.pick(this.queries);
    const needed = this.pick(this.types.filter((type) => !filter.without.includes(type)));
    const definition = query(terms, { ...filter, with: [...filter.with, needed] });
    const members = new Set(model.select(definition));
    this.memberships.set(definition, members);
    world.onEnter(definition, (entity) => {
      assert.ok(!members.has(entity) && world.query(definition).has(entity));
      members.add(entity);
    });
    world.onExit(definition, (entity) => assert.ok(members.delete(entity)));
    if (this.heardLinks) return;
    const links = new Set(model.known.map(({ source, target }) => `${source} ${target}`));
    this.heardLinks = links;
    world.onAdd(Knows, (source, target) => {
      assert.ok(!links.has(`${source} ${target}`) && world.has(source, Knows.to(target)));
      links.add(`${source} ${target}`);
    });
    world.onRemove(Knows, (source, target) =>
      assert.ok(links.delete(`${source} ${target}`) && world.isAlive(target)),
    );
  }

  compareFamilies() {
    const { world, model } = this;
    for (const [definition, members] of this.memberships) sameSet(members, model.select(definition));
    if (!this.links) return;
    for (const entity of model.entities.keys()) {
      assert.deepEqual(world.targets(entity, Knows), model.targets(entity, Knows));
      assert.deepEqual(world.related(entity, Knows), model.related(entity, Knows));
    }
    for (const { source, target, since } of model.known)
      assert.deepEqual(world.get(source, Knows.to(target)), { target, since });
    if (this.heardLinks)
      assert.deepEqual(
        this.heardLinks,
        new Set(model.known.map(({ source, target }) => `${source} ${target}`)),
      );
    const { target } = this.pick(model.known) ?? { target: 1 };
    const unlinked = query({}, { with: [Knows], without: [Knows.to(target)] });
    sameSet(world.query(unlinked).entities(), model.select(unlinked));
  }
}
