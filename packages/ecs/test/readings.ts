import assert from 'node:assert/strict';
import { App, Stage, system } from '@orrery/app';
import { query, World } from '@orrery/ecs';
import { Changes } from './changes.js';
import { childrenOf } from './model.js';
import { codeOf, sameSet } from './support.js';

/** Reads and writes the world through queries in every way, and changes it from inside their loops. */
export class Readings extends Changes {
  looks = 0;
  /** While a chunk is in hand, how many looks there had been when the outermost was handed out. */
  looksBeforeChunk = undefined;

  watch() {
    const type = this.pick(this.types);
    const kind = this.pick(['added', 'changed']);
    const all = this.holders(type);
    const second = kind === 'changed' && this.chance(40) ? this.pick(this.types) : undefined;
    const other = second && { type: second, added: new Set(), changed: new Set(this.holders(second)) };
    const filter = other ? { anyChanged: [type, second] } : { [kind]: [type] };
    const definition = query({}, { ...filter, includeDisabled: true });
    const live = this.world.query(definition);
    let reader = (_) => {};
    const app = new App().insertResource(World, this.world).addSystems(
      Stage.Update,
      system('look', { live: definition }, ({ live }) => reader(live)),
    );
    const inSystem = (read) => {
      reader = read;
      app.update(0);
    };
    const open = this.chance(50) ? inSystem : (read) => read(live);
    if (this.model.watchers.length < 4) {
      this.model.watchers.push({ type, kind, other, open, added: new Set(all), changed: new Set(all) });
    }
  }

  look() {
    const watcher = this.pick(this.model.watchers);
    // What a chunk loop writes after one look is only sure to show once its step is over.
    if (!watcher || this.looks > this.looksBeforeChunk) return;
    const { kind, open, other } = watcher;
    const newsOf = (each) => [...each[kind]].filter((entity) => this.model.get(entity, each.type));
    const expected = [...new Set([...newsOf(watcher), ...(other ? newsOf(other) : [])])];
    open((live) => {
      assert.equal(live.count, expected.length);
      sameSet(this.chance(50) ? live.entities() : Array.from(live, (row) => row.entity), expected);
    });
    watcher[kind].clear();
    other?.changed.clear();
    this.looks++;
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
        this.model.write(entity, type, { [field]: value });
      }
    }
  }

  disturb(entity, percent) {
    if (!this.chance(percent)) return;
    const big = this.depth < 2 && this.chance(12);
    const step = big
      ? this.pick(['rows', 'chunks', 'bulk', 'memory', 'grow', 'watch'])
      : this.pick([
          'change',
          'change',
          'change',
          'change',
          'link',
          'know',
          'clone',
          'look',
          'handles',
          'renew',
        ]);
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
    if (run(this.world.query(definition), arrive, meddle) === 'left early') return;
    for (const entity of steady) assert.ok(!waiting.has(entity), 'never visited');
  }

  rows() {
    const parent =
      this.links &&
      this.chance(25) &&
      this.pick([...this.model.entities.keys()].flatMap((each) => this.model.ancestors(each)));
    const plain = this.pick(this.queries);
    const definition = parent ? query(plain.terms, { with: [childrenOf(parent)] }) : plain;
    this.loop(definition, (live, arrive, meddle) => {
      for (const row of live) {
        const { entity } = row;
        arrive(entity);
        for (const [name, term] of Object.entries(definition.terms)) {
          assert.equal(row[name] !== undefined, this.model.get(entity, term.component) !== undefined);
        }
        for (const _ of [0, 1]) {
          this.visitRow(row, definition);
          meddle(entity);
          assert.equal(row.entity, entity);
        }
        if (this.chance(4)) return 'left early';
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
        const { looks, looksBeforeChunk } = this;
        this.looksBeforeChunk ??= looks;
        this.stamp(chunk, definition);
        for (const [i, entity] of entities.entries()) {
          meddle(entity);
          assert.equal(chunk.entities[i], entity);
          this.visitCells(chunk, i, definition);
        }
        if (this.looks > looks) this.stamp(chunk, definition);
        this.looksBeforeChunk = looksBeforeChunk;
        if (this.chance(10)) return 'left early';
      }
    });
  }

  /** Takes rows outside a loop. */
  handles(near) {
    const definition = this.pick(this.queries);
    const live = this.world.query(definition);
    const expected = this.model.select(definition);
    assert.equal(
      codeOf(() => live.single()),
      expected.length === 1 ? 'no error' : 'NOT_SINGLE',
    );
    const wanted = expected.includes(near) ? near : this.pick([...this.issued]);
    const found = live[this.pick(['get', 'at'])](wanted);
    assert.equal(found !== undefined, expected.includes(wanted));
    const row = found ?? live.first();
    if (expected.length === 0) return assert.equal(row, undefined);
    assert.ok(expected.includes(row.entity));
    this.change(row.entity);
    this.visitRow(row, definition);
  }

  visitRow(row, definition) {
    const read = (name) => row[name] && ((field) => row[name][field]);
    this.visit(row.entity, definition, read, (name, field, value) => Reflect.set(row[name], field, value));
  }

  /** Takes all chunks at once, as a kernel does. */
  columns() {
    const definition = this.queries[this.below(3)];
    const chunks = this.world.query(definition).columns();
    sameSet(
      chunks.flatMap(({ entities }) => [...entities]),
      this.model.select(definition),
    );
    for (const chunk of chunks) {
      this.stamp(chunk, definition);
      for (let i = 0; i < chunk.length; i++) this.visitCells(chunk, i, definition);
    }
  }

  stamp(chunk, { terms }) {
    for (const [name, { component, mutable }] of Object.entries(terms)) {
      if (mutable && chunk[name]) for (const entity of chunk.entities) this.model.touch(entity, component);
    }
  }

  visitCells(chunk, i, definition) {
    const read = (name) =>
      chunk[name] &&
      ((field, type) => (type === 'bool' ? chunk[name][field][i] === 1 : chunk[name][field][i]));
    this.visit(chunk.entities[i], definition, read, (name, field, value) =>
      Reflect.set(chunk[name][field], i, value),
    );
  }

  /** Takes a component away and gives it back at once. */
  renew(entity) {
    const type = this.pick(this.types);
    if (!this.alive(entity)) return;
    this.quietly(() => {
      this.world.remove(entity, type);
      this.world.add(entity, type);
    });
    this.model.remove(entity, [type]);
    this.model.add(entity, [[type]]);
  }
}
