import assert from 'node:assert/strict';
import { ChildOf, Commands, exportEntities, importEntities } from '@orrery/ecs';
import { Families } from './families.js';
import { Knows, relations } from './model.js';
import { sameSet } from './support.js';

/** Plays random moves on a world and on the model, and compares what each shows. */
export class Trial extends Families {
  saved = undefined;

  save() {
    const { entities, linked, known, knownBy } = this.model;
    this.saved = {
      ...structuredClone({ known, knownBy }),
      groups: exportEntities(this.world),
      entities: new Map(
        [...entities].map(([entity, own]) => [
          entity,
          [...own].map(([type, values]) => [type, { ...values }]),
        ]),
      ),
      linked: [...linked].map(([type, sources]) => [type, [...sources]]),
    };
  }

  /** Imports the last save, or one made now: over the world's contents, or beside them. */
  load() {
    if (!this.saved || this.chance(40)) this.save();
    const { model } = this;
    const { groups, entities, linked, known, knownBy } = this.saved;
    const merge = model.entities.size + entities.size < 60 && this.chance(50);
    const onPlaced = (map) => {
      const idOf = (id) => (!entities.has(id) ? 0 : merge ? map(id) : id);
      if (!merge) {
        model.entities.clear();
        model.forget(() => true);
      }
      for (const [entity, items] of entities) {
        assert.equal(this.issued.has(idOf(entity)), !merge);
        this.issued.add(idOf(entity));
        const own = items.filter(([type]) => !relations.includes(type) && type !== Knows);
        model.spawn(
          idOf(entity),
          own.map(([type, values]) => [type, values.e ? { ...values, e: idOf(values.e) } : values]),
        );
      }
      for (const [type, sources] of linked) {
        for (const source of sources) {
          const link = new Map(entities.get(source)).get(type);
          if (link) model.add(idOf(source), [[type, { target: idOf(link.target) }]]);
        }
      }
      for (const { source, target, since } of known) model.know(idOf(source), idOf(target), { since });
      for (const { source, target } of knownBy.toReversed())
        model.reorder(idOf(target), Knows, [idOf(source)]);
      // The old contents went quietly. The observers of the new ones may change the world.
      this.quiet = false;
    };
    this.quietly(() => importEntities(this.world, groups, { merge, onPlaced }));
  }

  /** Queues the model's part around each command, so that observers find both in step. */
  commands() {
    const { model } = this;
    const commands = new Commands(this.world);
    const known = [...model.entities.keys()];
    let fails = false;
    this.some(6, () => {
      const [items, real] = this.spawnable();
      const entity = this.pick(known);
      const type = this.pick(this.types);
      const values = this.values(type);
      const kind = entity === undefined ? 'spawn' : this.pick(['spawn', 'add', 'remove', 'set', 'despawn']);
      if (kind === 'spawn') {
        commands.queue(() => model.spawn(made, items));
        const [made] = this.chance(70) ? [commands.spawn(...real)] : commands.spawnMany(1, ...real);
        assert.ok(!this.issued.has(made) && !this.world.isAlive(made));
        known.push(made);
        this.issued.add(made);
      } else if (kind === 'add') {
        commands.queue(() => model.entities.has(entity) && model.add(entity, items));
        commands.add(entity, ...real);
      } else if (kind === 'set') {
        commands.queue(() => {
          if (model.get(entity, type)) model.set(entity, type, values);
          else fails ||= model.entities.has(entity);
        });
        commands.set(entity, type, values);
      } else if (kind === 'remove') {
        commands.remove(entity, type);
        commands.queue(() => model.remove(entity, [type]));
      } else {
        if (this.chance(50)) commands.despawn(entity);
        else commands.queue((world) => world.despawn(entity));
        commands.queue(() => model.despawn(entity));
      }
    });
    try {
      commands.apply();
    } catch (error) {
      // An observer's failed assertion must not pass for the failure that was due.
      const other = (error.related ?? [error]).find(({ code }) => code !== 'ORRERY_ECS_MISSING_COMPONENT');
      if (other || !fails) throw other ?? error;
      return;
    }
    assert.ok(!fails, 'a set of a missing component went unnoticed');
  }

  clear() {
    this.despawning([...this.model.entities.keys()], () => this.world.clear());
  }

  compare() {
    const { world, model } = this;
    assert.equal(world.size, model.entities.size);
    for (const entity of this.issued) assert.equal(world.isAlive(entity), model.entities.has(entity));
    for (const [entity, own] of model.entities) {
      assert.deepEqual(
        new Map(world.componentsOf(entity).map((type) => [type.name, world.get(entity, type)])),
        new Map([...own].map(([type, values]) => [type.name, values])),
      );
    }
    const anyone = this.pick([...this.issued]) ?? 0;
    for (const definition of this.queries) {
      const live = world.query(definition);
      const expected = model.select(definition);
      sameSet(live.entities(), expected);
      assert.equal(live.count, expected.length);
      for (const copy of live.toArray()) {
        for (const [name, { component }] of Object.entries(definition.terms))
          assert.deepEqual(copy[name], model.get(copy.entity, component));
      }
      assert.equal(live.has(anyone), expected.includes(anyone));
      const children = model.related(anyone, ChildOf).filter((entity) => expected.includes(entity));
      if (!this.links) continue;
      const related = live.related(anyone, ChildOf);
      sameSet(related.entities(), children);
      sameSet(
        expected.filter((entity) => related.has(entity)),
        children,
      );
    }
    for (const type of this.links ? relations : []) {
      for (const entity of this.issued)
        assert.deepEqual(world.related(entity, type), model.related(entity, type));
    }
    for (const entity of this.links ? model.entities.keys() : []) {
      assert.deepEqual(world.ancestors(entity, ChildOf), model.ancestors(entity));
    }
    sameSet(
      world.descendants(anyone, ChildOf),
      [...model.entities.keys()].filter((entity) => model.ancestors(entity).includes(anyone)),
    );
    for (const [type, count] of this.overwrites) assert.equal(count, model.overwrites.get(type) ?? 0);
    for (const [type, shadow] of this.shadows) sameSet(shadow, this.holders(type));
    this.compareFamilies();
    for (const { reader, lost } of this.readers) sameSet(reader, lost.splice(0));
  }

  /** Makes `steps` moves, other than those in `except`. */
  run(steps, except = []) {
    const weights = {
      change: 30,
      link: 12,
      know: 12,
      reorder: 3,
      clone: 2,
      emit: 3,
      observeQuery: 2,
      rows: 8,
      chunks: 8,
      look: 8,
      grow: 5,
      bulk: 4,
      commands: 4,
      memory: 3,
      observe: 3,
      watch: 2,
      handles: 3,
      columns: 2,
      refuse: 2,
      load: 2,
      save: 1,
    };
    const moves = Object.entries(weights).flatMap(([name, weight]) =>
      Array(except.includes(name) ? 0 : weight).fill(name),
    );
    for (let step = 1; step <= steps; step++) {
      this[this.below(300) === 0 ? 'clear' : this.pick(moves)]();
      if (step % 20 === 0) this.compare();
    }
  }
}
