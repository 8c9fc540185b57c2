import assert from 'node:assert/strict';
import { heapAllocator } from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import { common, dense, Model, rare, relations } from './model.js';
import { codeOf, dice, strictAllocator } from './support.js';

const { bundle, ChildOf, Commands, maybe, mut, query, RemovalReader, World } = ecs;
const sorted = (list) => [...list].sort((a, b) => a - b);
const sameSet = (actual, expected) => assert.deepEqual(sorted(actual), sorted(expected));

/** Makes the same random changes to a world and to the model, and compares what each shows. */
export class Trial {
  world = new World();
  model = new Model();
  issued = new Set();
  /** For each observed component, who has it according to the observers alone. */
  shadows = new Map();
  readers = [];
  /** The items of the spawns under way, since observers meet an entity before `spawn` returns it. */
  spawning = [];
  depth = 0;
  inBulk = false;

  constructor(seed, { observers, links, sparse }) {
    Object.assign(this, dice(seed), { observers, links, types: sparse ? common : dense });
    this.bundles = this.some(4, () => this.items()).map((items) => ({
      items,
      made: bundle(...this.real(items)),
    }));
    this.queries = Array.from({ length: 6 }, (_, i) => this.definition(i < 3 ? dense : this.types));
  }

  definition(types) {
    const pool = types.filter(() => this.chance(45));
    const terms = {};
    const filter = { with: [], without: [], anyOf: [] };
    for (const type of pool) {
      const role = this.pick(['mut', 'mut', 'mut', 'read', 'maybe', 'with', 'without', 'anyOf']);
      if (filter[role]) filter[role].push(type);
      else terms[type.name] = role === 'read' ? type : role === 'mut' ? mut(type) : maybe(mut(type));
    }
    return query(terms, filter);
  }

  value(type) {
    if (typeof type !== 'string') return { id: this.below(1000) };
    const number = this.below(100);
    return (
      { string: `s${number}`, bool: number < 50, i64: BigInt(-number), f64: number / 3, f32: number / 4 }[
        type
      ] ?? number
    );
  }

  values(type) {
    const fields = Object.entries(type.fields).filter(() => this.chance(60));
    return Object.fromEntries(fields.map(([name, field]) => [name, this.value(field)]));
  }

  items() {
    return this.some(3, () => {
      const type = this.chance(92) ? this.pick(this.types) : this.pick(rare);
      return this.chance(50) ? [type] : [type, this.values(type)];
    });
  }

  real(items) {
    return items.map(([type, values]) => (values ? type(values) : type));
  }

  /** Items for the model, and the same as arguments for the world. */
  spawnable() {
    const known = this.chance(30) && this.pick(this.bundles);
    const items = known ? known.items : this.items();
    return [items, known ? [known.made] : this.real(items)];
  }

  alive(entity) {
    return this.model.entities.has(entity) && this.world.isAlive(entity);
  }

  adopt(entity, items) {
    if (this.issued.has(entity)) return;
    this.issued.add(entity);
    this.model.spawn(entity, items);
  }

  spawn(count) {
    const [items, real] = this.spawnable();
    const before = this.issued.size;
    this.spawning.push(items);
    const made = count === undefined ? [this.world.spawn(...real)] : this.world.spawnMany(count, ...real);
    this.spawning.pop();
    for (const entity of made) this.adopt(entity, items);
    assert.ok(this.issued.size >= before + (count ?? 1), 'an id was issued twice');
  }

  /** One change that is allowed anywhere, to the given entity or a random one. */
  change(near) {
    const { world, model } = this;
    const entity = near !== undefined && this.chance(50) ? near : this.pick([...model.entities.keys()]);
    const kind = this.pick(['spawn', 'spawn', 'add', 'add', 'remove', 'set', 'despawn']);
    if (kind === 'spawn') return this.spawn();
    if (!this.alive(entity)) return;
    const type = this.pick(this.types);
    if (kind === 'add') {
      const [items, real] = this.spawnable();
      model.add(entity, items);
      world.add(entity, ...real);
    } else if (kind === 'remove') {
      const types = this.chance(80) ? [type] : [type, this.pick(this.types)];
      world.remove(entity, ...types);
      model.remove(entity, types);
    } else if (kind === 'despawn') {
      world.despawn(entity);
      model.despawn(entity);
    } else if (model.get(entity, type)) {
      const values = this.values(type);
      model.set(entity, type, values);
      world.set(entity, type, values);
    }
  }

  link() {
    const [entity, target] = [0, 1].map(() => this.pick([...this.model.entities.keys()]));
    const type = this.pick(relations);
    if (!this.links || entity === undefined) return;
    const cycle = type === ChildOf && this.model.isAbove(entity, target);
    if (!cycle) this.model.add(entity, [[type, { target }]]);
    assert.equal(
      codeOf(() => this.world.add(entity, type({ target }))),
      cycle ? 'RELATION_CYCLE' : 'no error',
    );
  }

  observe() {
    const type = this.pick(this.types);
    if (!this.observers || this.shadows.has(type)) return;
    const shadow = new Set(this.model.select(query({ type })));
    const react = (entity) => {
      if (!this.issued.has(entity)) this.adopt(entity, this.spawning.at(-1));
      const expected = !this.inBulk && this.model.get(entity, type);
      assert.ok(this.world.has(entity, type));
      if (expected) assert.deepEqual(this.world.get(entity, type), expected);
      if (this.inBulk || this.depth > 2 || !this.chance(30)) return;
      this.nested(() => this.change(entity));
    };
    const lost = [];
    this.readers.push({ reader: new RemovalReader(this.world, type), lost });
    this.shadows.set(type, shadow);
    this.world.onAdd(type, (entity) => {
      assert.ok(!shadow.has(entity), 'added twice');
      shadow.add(entity);
      react(entity);
    });
    this.world.onSet(type, react);
    this.world.onRemove(type, (entity) => {
      assert.ok(shadow.delete(entity), 'removed without being added');
      lost.push(entity);
      react(entity);
    });
  }

  nested(run) {
    this.depth++;
    run();
    this.depth--;
  }

  /** Runs something during which observers only watch, since the model takes it as one step. */
  quietly(run) {
    const before = this.inBulk;
    this.inBulk = true;
    run();
    this.inBulk = before;
  }

  watch() {
    const type = this.pick(this.types);
    const kind = this.pick(['added', 'changed']);
    const all = this.model.select(query({ type }));
    const live = this.world.query(query({}, { [kind]: [type] }));
    if (this.model.watchers.length < 4) {
      this.model.watchers.push({ type, kind, live, added: new Set(all), changed: new Set(all) });
    }
  }

  look() {
    const watcher = this.pick(this.model.watchers);
    if (!watcher) return;
    const { type, kind, live } = watcher;
    const expected = [...watcher[kind]].filter((entity) => this.model.get(entity, type));
    assert.equal(live.count, expected.length);
    sameSet(this.chance(50) ? live.entities() : Array.from(live, (row) => row.entity), expected);
    watcher[kind].clear();
  }

  bulk() {
    const { model } = this;
    const definition = this.pick(this.queries);
    const live = this.world.query(definition);
    const entities = model.select(definition);
    const [items, real] = this.spawnable();
    const type = this.pick(this.types);
    const [act, expect] = this.pick([
      [() => live.addAll(...real), (entity) => model.add(entity, items)],
      [() => live.addAll(type), (entity) => model.add(entity, [[type]])],
      [() => live.removeAll(type), (entity) => model.remove(entity, [type])],
      [() => live.despawnAll(), (entity) => model.despawn(entity)],
    ]);
    this.quietly(() => assert.equal(act(), entities.length));
    entities.forEach(expect);
  }

  commands() {
    const { model } = this;
    const commands = new Commands(this.world);
    const known = [...model.entities.keys()];
    const expectations = this.some(6, () => {
      const [items, real] = this.spawnable();
      const entity = this.pick(known);
      const type = this.pick(this.types);
      const kind = entity === undefined ? 0 : this.below(4);
      if (kind === 0) {
        const made = commands.spawn(...real);
        assert.ok(!this.issued.has(made) && !this.world.isAlive(made));
        known.push(made);
        this.issued.add(made);
        return () => model.spawn(made, items);
      }
      if (kind === 1) commands.add(entity, ...real);
      else if (kind === 2) commands.remove(entity, type);
      else commands.despawn(entity);
      return [
        () => model.entities.has(entity) && model.add(entity, items),
        () => model.remove(entity, [type]),
        () => model.despawn(entity),
      ][kind - 1];
    });
    this.quietly(() => commands.apply());
    for (const expect of expectations) expect();
  }

  /** Checks and perhaps writes every field of one visited entity, through `read` and `write`. */
  visit(entity, definition, read, write) {
    for (const [name, { component: type, mutable }] of Object.entries(definition.terms)) {
      const expected = this.model.get(entity, type);
      if (!expected || !read(name)) continue;
      for (const [field, fieldType] of Object.entries(type.fields)) {
        assert.deepEqual(read(name)(field, fieldType), expected[field]);
        if (!mutable || !this.chance(40)) continue;
        const value = this.value(fieldType);
        write(name, field, value);
        this.model.set(entity, type, { [field]: value });
      }
    }
  }

  disturb(entity, percent) {
    if (!this.chance(percent)) return;
    const big = this.depth < 2 && this.chance(12);
    const step = big ? this.pick(['rows', 'chunks', 'bulk', 'memory', 'grow', 'watch']) : 'change';
    this.nested(() => this[step](entity));
  }

  /** Runs a loop, which must visit once each entity that matches throughout, and no newcomer. */
  loop(definition, run) {
    const waiting = new Set(this.model.select(definition));
    const steady = new Set(waiting);
    const percent = this.pick([0, 10, 60]);
    const arrive = (entity) => {
      assert.ok(waiting.delete(entity), 'visited twice, or not there at the start');
      assert.ok(this.model.matches(entity, definition));
    };
    const meddle = (entity) => {
      this.disturb(entity, percent);
      for (const each of steady) if (!this.model.matches(each, definition)) steady.delete(each);
    };
    run(this.world.query(definition), arrive, meddle);
    for (const entity of steady) assert.ok(!waiting.has(entity), 'never visited');
  }

  rows() {
    const definition = this.pick(this.queries);
    this.loop(definition, (live, arrive, meddle) => {
      for (const row of live) {
        const { entity } = row;
        arrive(entity);
        for (const [name, term] of Object.entries(definition.terms)) {
          assert.equal(row[name] !== undefined, this.model.get(entity, term.component) !== undefined);
        }
        for (const _ of [0, 1]) {
          const read = (name) => row[name] && ((field) => row[name][field]);
          this.visit(entity, definition, read, (name, field, value) => Reflect.set(row[name], field, value));
          meddle(entity);
          assert.equal(row.entity, entity);
        }
      }
    });
  }

  chunks() {
    const definition = this.queries[this.below(3)];
    this.loop(definition, (live, arrive, meddle) => {
      for (const chunk of live.chunks()) {
        const entities = [...chunk.entities];
        assert.equal(entities.length, chunk.length);
        entities.forEach(arrive);
        const stamp = () => {
          for (const [name, { component, mutable }] of Object.entries(definition.terms)) {
            if (mutable && chunk[name]) for (const entity of entities) this.model.touch(entity, component);
          }
        };
        stamp();
        for (const [i, entity] of entities.entries()) {
          meddle(entity);
          assert.equal(chunk.entities[i], entity);
          const read = (name) =>
            chunk[name] &&
            ((field, type) => (type === 'bool' ? chunk[name][field][i] === 1 : chunk[name][field][i]));
          this.visit(entity, definition, read, (name, field, value) =>
            Reflect.set(chunk[name][field], i, value),
          );
        }
      }
    });
  }

  grow() {
    if (this.model.entities.size < 60) this.quietly(() => this.spawn(this.below(24)));
  }

  memory() {
    const { world } = this;
    this.pick([
      () => world.compact(),
      () => world.reserve(this.below(40), ...this.spawnable()[1]),
      () => world.useAllocator(this.chance(75) ? strictAllocator() : heapAllocator),
    ])();
  }

  /** Exports the world and imports it over itself, which must look like despawning and respawning it. */
  reload() {
    this.quietly(() => ecs.importEntities(this.world, ecs.exportEntities(this.world)));
    const { model } = this;
    for (const [entity, own] of model.entities) {
      model.add(
        entity,
        [...own.keys()].map((type) => [type]),
      );
      for (const [type, values] of own) {
        model.touch(entity, type, true);
        if (values.e && !model.entities.has(values.e)) values.e = 0;
      }
    }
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
      assert.equal(live.has(anyone), expected.includes(anyone));
      const children = model.related(anyone, ChildOf).filter((entity) => expected.includes(entity));
      if (this.links) sameSet(live.related(anyone, ChildOf).entities(), children);
    }
    for (const type of this.links ? relations : []) {
      for (const entity of this.issued) sameSet(world.related(entity, type), model.related(entity, type));
    }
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
      reload: 1,
    };
    const moves = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));
    for (let step = 1; step <= steps; step++) {
      this[this.below(300) === 0 ? 'clear' : this.pick(moves)]();
      if (step % 20 === 0) this.compare();
    }
  }
}
