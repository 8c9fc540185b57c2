import { component, maybe, mut, query, World } from '@orrery/ecs';
import fc from 'fast-check';
import { expect, it } from 'vitest';

// Loops that change the world at nearly every step, which a row follows in another way than a few changes.

const A = component('A', { v: 'f32' });
const B = component('B', { v: 'i32' });
const C = component('C', { v: 'u8' });
const Tag = component('Tag');
const TERMS = { a: A, b: B, c: C };
const FORMS = [
  query({ a: mut(A) }),
  query({ a: mut(A), b: mut(B) }),
  query({ a: mut(A), c: maybe(mut(C)) }),
  query({ a: mut(A), b: mut(B) }, { without: [Tag] }),
];

function codeOf(use) {
  try {
    return use();
  } catch (error) {
    return error.code;
  }
}

class Play {
  world = new World();
  /** By entity, the value of each of its components. */
  model = new Map();
  changed = new Set();
  watcher = undefined;

  constructor(seed) {
    this.numbers = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })[0];
  }

  below(bound) {
    return this.numbers.next().value % bound;
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  spawn() {
    const types = [A, B, C].slice(0, this.pick([1, 2, 2, 2, 2, 3, 3, 3]));
    const entity = this.world.spawn(...types);
    this.model.set(entity, new Map(types.map((type) => [type, 0])));
    this.changed.add(entity);
  }

  toggle(entity, type) {
    const own = this.model.get(entity);
    if (!own) return;
    if (own.delete(type)) return void this.world.remove(entity, type);
    this.world.add(entity, type);
    own.set(type, 0);
    if (type === A) this.changed.add(entity);
  }

  despawn(entity) {
    this.world.despawn(entity);
    this.model.delete(entity);
  }

  look() {
    const isFirst = !this.watcher;
    this.watcher ??= this.world.query(query({}, { changed: [A] }));
    const holders = [...this.model.keys()].filter((entity) => this.model.get(entity).has(A));
    expect(new Set(this.watcher.entities())).toEqual(
      new Set(holders.filter((entity) => isFirst || this.changed.has(entity))),
    );
    this.changed.clear();
  }

  useField(entity, terms, isWrite) {
    const [name, fields] = this.pick(terms);
    const own = this.model.get(entity);
    const type = TERMS[name];
    const value = this.below(200);
    const outcome = codeOf(() => (isWrite ? Object.assign(fields, { v: value }) && value : fields.v));
    if (isWrite && own?.has(type)) {
      own.set(type, value);
      if (type === A) this.changed.add(entity);
    }
    const right = own ? (own.get(type) ?? 'ORRERY_ECS_MISSING_COMPONENT') : 'ORRERY_ECS_DEAD_ENTITY';
    if (outcome !== right) expect(outcome).toBe(right);
  }

  matches(entity, { terms, filter }) {
    const own = this.model.get(entity);
    return Boolean(own?.has(A) && (!terms.b || own.has(B)) && !(filter.without.length > 0 && own.has(Tag)));
  }

  /** `moves` says what each step may do, so that some loops are calm and some repeat one change. */
  loop(form, moves, depth = 0) {
    const live = this.world.query(form);
    const waiting = live.entities();
    const skipGone = () => {
      while (waiting.length > 0 && !this.matches(waiting[0], form)) waiting.shift();
    };
    for (const { entity, ...row } of live) {
      skipGone();
      if (entity !== waiting.shift()) throw new Error(`The loop came to ${entity} out of turn.`);
      if (form.terms.c) expect(row.c !== undefined).toBe(this.model.get(entity).has(C));
      const terms = Object.entries(row).filter(([, fields]) => fields);
      const someone = () => this.pick([...this.model.keys()]);
      const actions = {
        read: () => this.useField(entity, terms, false),
        write: () => this.useField(entity, terms, true),
        tag: () => this.toggle(entity, Tag),
        toggle: () => this.toggle(entity, this.pick([A, B, C])),
        blink: () => {
          const type = this.pick([A, B, C]);
          for (let turn = 0; turn < 2; turn++) {
            this.toggle(entity, type);
            this.useField(entity, terms, this.below(2) === 0);
          }
        },
        despawn: () => this.despawn(entity),
        other: () => (this.below(4) ? this.toggle(someone(), Tag) : this.despawn(someone())),
        spawn: () => this.spawn(),
        rare: () => this.rareMove(depth),
      };
      for (let count = 1 + this.below(4); count > 0; count--) actions[this.pick(moves)]();
    }
    skipGone();
    expect(waiting).toEqual([]);
  }

  rareMove(depth) {
    const move = this.below(60);
    if (move === 0) this.look();
    else if (move === 1) this.world.reserve(this.below(2000), A, B);
    else if (move === 2) this.world.compact();
    else if (move === 3 && depth === 0) this.loop(this.pick(FORMS), ['tag', 'write'], 1);
  }

  round() {
    while (this.model.size < 120) this.spawn();
    const form = this.pick(FORMS);
    const changes = ['tag', 'blink', 'toggle', 'despawn', 'other', 'spawn', 'rare'].filter(() =>
      this.below(2),
    );
    const uses = ['read', 'write'].filter(() => this.below(4));
    if (this.below(8) === 0) for (let calm = 0; calm < 10; calm++) this.loop(form, ['read', 'write']);
    this.loop(form, [...changes, ...uses, 'rare']);
    for (const entity of [...this.model.keys()].slice(150)) this.despawn(entity);
  }
}

it.each([1, 2, 3, 4])('loops that keep changing the world agree with a naive model (seed %i)', (seed) => {
  const play = new Play(seed);
  for (let round = 0; round < 40; round++) play.round();
  play.look();
  for (const [entity, own] of play.model) {
    for (const type of [A, B, C]) expect(play.world.get(entity, type)?.v).toBe(own.get(type));
  }
});

it('marks a write after a watcher has begun in the middle of a busy loop', () => {
  const world = new World();
  const last = world.spawnMany(100, A).at(-1);
  let watcher;
  for (const { entity, a } of world.query(FORMS[0])) {
    world.add(entity, Tag);
    if (entity !== last) continue;
    watcher = world.query(query({}, { changed: [A] }));
    watcher.entities();
    a.v = 1;
  }
  expect(watcher.entities()).toEqual([last]);
});

it('lets a chunk loop around a busy loop keep its writes', () => {
  const world = new World();
  const entities = world.spawnMany(100, A);
  const live = world.query(FORMS[0]);
  for (const chunk of live.chunks()) {
    chunk.a.v.fill(1);
    for (const { entity, a } of live) {
      world.add(entity, Tag);
      a.v += 1;
    }
    for (let row = 0; row < chunk.a.v.length; row++) chunk.a.v[row] *= 10;
  }
  expect(entities.map((entity) => world.get(entity, A).v)).toEqual(entities.map(() => 20));
});

it.each(['around', 'inside', 'around the copies of'])(
  'loses no write of a row loop %s a chunk loop that has changed its table',
  (place) => {
    const world = new World();
    const [entity, ...others] = world.spawnMany(2, A).concat(world.spawnMany(3, A, B));
    const live = world.query(FORMS[0]);
    const subject = place === 'around the copies of' ? others[1] : entity;
    const writeBoth = (row, chunk) => {
      const at = chunk.entities.indexOf(subject);
      if (row.entity !== subject || at < 0) return;
      for (let turn = 0; turn < 3; turn++) {
        row.a.v += 1;
        chunk.a.v[at] += 10;
      }
    };
    const chunks = (visit) => {
      for (const chunk of live.chunks()) {
        world.despawn(others[0]);
        world.despawn(others[3]);
        visit(chunk);
      }
    };
    if (place === 'inside') {
      chunks((chunk) => {
        for (const row of live) writeBoth(row, chunk);
      });
    } else for (const row of live) if (row.entity === subject) chunks((chunk) => writeBoth(row, chunk));
    expect(world.get(subject, A).v).toBe(33);
  },
);
