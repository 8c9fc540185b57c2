import assert from 'node:assert/strict';
import { ChildOf, Commands, exportEntities, importEntities, query } from '@orrery/ecs';
import { relations } from './model.js';
import { Readings } from './readings.js';
import { codeOf, sameSet } from './support.js';

/** Plays random moves on a world and on the model, and compares what each shows. */
export class Trial extends Readings {
  saved = undefined;

  save() {
    const { entities, linked } = this.model;
    this.saved = {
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
    const { groups, entities, linked } = this.saved;
    const merge = model.entities.size + entities.size < 60 && this.chance(50);
    const onPlaced = (map) => {
      const idOf = (id) => (!entities.has(id) ? 0 : merge ? map(id) : id);
      if (!merge) model.entities.clear();
      for (const [entity, items] of entities) {
        assert.equal(this.issued.has(idOf(entity)), !merge);
        this.issued.add(idOf(entity));
        const own = items.filter(([type]) => !relations.includes(type));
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
    };
    this.quietly(() => importEntities(this.world, groups, { merge, onPlaced }));
  }

  commands() {
    const { model } = this;
    const commands = new Commands(this.world);
    const known = [...model.entities.keys()];
    let fails = false;
    const expectations = this.some(6, () => {
      const [items, real] = this.spawnable();
      const entity = this.pick(known);
      const type = this.pick(this.types);
      const kind = entity === undefined ? 0 : this.below(6);
      const values = this.values(type);
      if (kind === 0) {
        const [made] = this.chance(70) ? [commands.spawn(...real)] : commands.spawnMany(1, ...real);
        assert.ok(!this.issued.has(made) && !this.world.isAlive(made));
        known.push(made);
        this.issued.add(made);
        return () => model.spawn(made, items);
      }
      if (kind === 1) commands.add(entity, ...real);
      else if (kind === 2) commands.remove(entity, type);
      else if (kind === 3) commands.despawn(entity);
      else if (kind === 4) commands.set(entity, type, values);
      else commands.queue((world) => world.despawn(entity));
      return [
        () => model.entities.has(entity) && model.add(entity, items),
        () => model.remove(entity, [type]),
        () => model.despawn(entity),
        () => {
          if (model.get(entity, type)) model.set(entity, type, values);
          else fails ||= model.entities.has(entity);
        },
        () => model.despawn(entity),
      ][kind - 1];
    });
    this.quietly(() => {
      const outcome = codeOf(() => commands.apply());
      for (const expect of expectations) expect();
      assert.match(outcome, fails ? /MISSING_COMPONENT|SEVERAL_FAILURES/ : /no error/);
    });
  }

  clear() {
    this.quietly(() => this.world.clear());
    this.model.entities.clear();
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
    for (const [type, shadow] of this.shadows) sameSet(shadow, model.select(query({ type })));
    for (const { reader, lost } of this.readers) sameSet(reader, lost.splice(0));
  }

  run(steps) {
    const weights = {
      change: 30,
      link: 12,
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
    const moves = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));
    for (let step = 1; step <= steps; step++) {
      this[this.below(300) === 0 ? 'clear' : this.pick(moves)]();
      if (step % 20 === 0) this.compare();
    }
  }
}
