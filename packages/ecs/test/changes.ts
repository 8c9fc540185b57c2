import assert from 'node:assert/strict';
import { heapAllocator } from '@orrery/containers';
import { bundle, ChildOf, Disabled, maybe, mut, query, RemovalReader, World } from '@orrery/ecs';
import { common, dense, Knows, Model, rare, relations } from './model.js';
import { codeOf, dice, sameSet, strictAllocator } from './support.js';

/** Makes the same random changes to a world and to the model. */
export class Changes {
  model = new Model();
  issued = new Set();
  /** For each observed component, who has it according to the observers alone. */
  shadows = new Map();
  readers = [];
  /** For each observed component, how often `onSet` was told of it. */
  overwrites = new Map();
  /** The items of the spawns under way, since observers meet an entity before `spawn` returns it. */
  spawning = [];
  depth = 0;
  /** While set, observers only watch. */
  quiet = false;
  /** While set, observers meet entities that the model has yet to learn of. */
  cloning = false;
  /** During a bulk verb, brings the model as far as the entity that an observer is told of. */
  catchUp = undefined;

  constructor(seed, { observers, links, sparse, disabled, checks }) {
    Object.assign(this, dice(seed), { observers, links, world: new World({ checks }) });
    this.types = [...(sparse ? common : dense), this.pick(rare.slice(64)), ...(disabled ? [Disabled] : [])];
    const everyRare = rare.map((type) => [type]);
    this.adopt(this.world.spawn(...this.real(everyRare)), everyRare);
    this.bundles = this.some(4, () =>
      this.items().flatMap((item) => (this.chance(40) ? [item, [item[0], this.values(item[0])]] : [item])),
    ).map((items) => ({
      items,
      made: bundle(...this.real(items.slice(0, 1)), bundle(...this.real(items.slice(1)))),
    }));
    this.queries = Array.from({ length: 6 }, (_, i) =>
      this.definition(i < 3 ? dense : this.types, links && i > 3),
    );
  }

  /** A filter on the targets of a relation, which may hold another. */
  onTargets() {
    const inner = this.chance(20) ? this.onTargets() : this.pick(this.types);
    return this.pick([ChildOf, Knows]).where({ [this.pick(['with', 'without'])]: [inner] });
  }

  definition(types, targets) {
    const pool = types.filter(() => this.chance(targets ? 15 : 45));
    const terms = {};
    const filter = { with: [], without: [], anyOf: [], includeDisabled: this.chance(20) };
    if (targets) filter[this.pick(['with', 'without'])].push(this.onTargets());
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
    const cycle = type === ChildOf && [target, ...this.model.ancestors(target)].includes(entity);
    const bySet = this.model.get(entity, type) && this.chance(50);
    if (!cycle && bySet) this.model.set(entity, type, { target });
    else if (!cycle) this.model.add(entity, [[type, { target }]]);
    assert.equal(
      codeOf(() =>
        bySet ? this.world.set(entity, type, { target }) : this.world.add(entity, type({ target })),
      ),
      cycle ? 'RELATION_CYCLE' : 'no error',
    );
  }

  /** A call that must be refused whole, which the next comparison shows. */
  refuse() {
    const { world } = this;
    const entity = this.pick([...this.model.entities.keys()]);
    const dead = this.pick([...this.issued].filter((each) => !this.model.entities.has(each))) ?? 0;
    const [, real] = this.spawnable();
    if (entity === undefined) return;
    const [code, call] = this.pick([
      ['BAD_TARGET', () => world.spawn(...real, ChildOf({ target: dead }))],
      ['BAD_TARGET', () => world.add(entity, ...real, ChildOf({ target: dead }))],
      ['BAD_ARGUMENT', () => world.add(entity, ...real, {})],
      ['BAD_ARGUMENT', () => world.remove(entity, ...dense, undefined)],
      ['BAD_VALUE', () => world.set(entity, dense[0], { x: 1, n: 0.5 })],
      ['UNKNOWN_FIELD', () => world.set(entity, dense[0], { x: 1, z: 1 })],
      ['DEAD_ENTITY', () => world.add(dead, ...real)],
    ]);
    assert.equal(codeOf(call), code);
  }

  holders(type) {
    return this.model.select(query({ type }, { includeDisabled: true }));
  }

  observe() {
    const type = this.pick(this.links && this.chance(40) ? relations : this.types);
    if (!this.observers || this.shadows.has(type)) return;
    const shadow = new Set(this.holders(type));
    const react = (entity) => {
      if (this.cloning) return;
      if (!this.issued.has(entity)) this.adopt(entity, this.spawning.at(-1));
      this.catchUp?.(entity);
      const expected = !this.quiet && this.model.get(entity, type);
      assert.ok(this.world.has(entity, type));
      if (expected) assert.deepEqual(this.world.get(entity, type), expected);
      if (this.quiet || this.depth > 2 || !this.chance(30)) return;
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
    this.overwrites.set(type, this.model.overwrites.get(type) ?? 0);
    this.world.onSet(type, (entity) => {
      this.overwrites.set(type, this.overwrites.get(type) + 1);
      react(entity);
    });
    this.world.onRemove(type, (entity) => {
      assert.ok(shadow.delete(entity), 'removed without being added');
      lost.push(entity);
      react(entity);
    });
  }

  nested(run) {
    const { catchUp } = this;
    this.catchUp = undefined;
    this.depth++;
    run();
    this.depth--;
    this.catchUp = catchUp;
  }

  /** Runs something during which observers only watch, since the model takes it as one step. */
  quietly(run) {
    const before = this.quiet;
    this.quiet = true;
    run();
    this.quiet = before;
  }

  /**
   * Runs a verb that takes the entities in turn, while observers change the world between them. The model
   * leads when values arrive and follows when they go, since observers see them in place either way.
   */
  inTurn(entities, act, expect, leads) {
    let done = 0;
    const reach = (end) => {
      while (done < end) expect(entities[done++]);
    };
    this.catchUp = (entity) => reach(entities.indexOf(entity) + (leads ? 1 : 0));
    act();
    this.catchUp = undefined;
    reach(entities.length);
  }

  /** Runs a verb that despawns the entities. Its observers are also told of their dependants. */
  despawning(entities, act) {
    this.catchUp = () => {
      for (const entity of entities) if (!this.world.isAlive(entity)) this.model.despawn(entity);
    };
    act();
    this.catchUp = undefined;
    for (const entity of entities) this.model.despawn(entity);
  }

  bulk() {
    const { model } = this;
    const definition = this.pick(this.queries);
    const live = this.world.query(definition);
    const entities = live.entities();
    sameSet(entities, model.select(definition));
    const type = this.pick(this.types);
    const [items, real] = this.chance(50) ? this.spawnable() : [[[type]], [type]];
    const counted = (verb) => () => assert.equal(verb(), entities.length);
    const add = (entity) => model.entities.has(entity) && model.add(entity, items);
    const remove = (entity) => model.remove(entity, [type]);
    const kind = this.pick(['add', 'add', 'remove', 'despawn']);
    if (kind === 'add')
      this.inTurn(
        entities,
        counted(() => live.addAll(...real)),
        add,
        true,
      );
    else if (kind === 'remove')
      this.inTurn(
        entities,
        counted(() => live.removeAll(type)),
        remove,
        false,
      );
    else
      this.despawning(
        entities,
        counted(() => live.despawnAll()),
      );
  }

  grow() {
    if (this.model.entities.size < 60) this.spawn(this.below(24));
  }

  memory() {
    const { world } = this;
    this.pick([
      () => world.compact(),
      () => world.reserve(this.below(40), ...this.spawnable()[1]),
      () => world.useAllocator(this.chance(75) ? strictAllocator() : heapAllocator),
    ])();
  }
}
