import {
  App,
  activateSystem,
  configureSystems,
  deactivateSystem,
  Stage,
  system,
  systemSet,
} from '@orrery/app';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codeOf } from '../../test/helpers.js';

const COUNT = 7;
const IDS = Array.from({ length: COUNT }, (_, id) => id);
const id = fc.nat(COUNT - 1);

it('runs the earliest added system whose predecessors have run, or finds the cycle', () => {
  // Labels 0 to 6 are systems, 7 and 8 are sets.
  const label = fc.nat(COUNT + 1);
  const rules = fc.array(fc.tuple(label, label, fc.boolean()), { maxLength: 6 });
  const memberships = fc.array(fc.constantFrom(-1, COUNT, COUNT + 1), {
    minLength: COUNT - 2,
    maxLength: COUNT - 2,
  });
  const outcomes = new Set();
  fc.assert(
    fc.property(rules, memberships, fc.shuffledSubarray(IDS, { minLength: COUNT }), (edges, rest, added) => {
      const setOf = [COUNT, COUNT + 1, ...rest];
      const log = [];
      const labels = [
        ...IDS.map((n) => system(`s${n}`, {}, () => log.push(n))),
        systemSet('x'),
        systemSet('y'),
      ];
      const app = new App().addSystems(Stage.Update, ...added.map((n) => labels[n]));
      for (const n of IDS) configureSystems(app, labels[n], { inSet: labels[setOf[n]] });
      for (const [a, b, asBefore] of edges) {
        if (asBefore) configureSystems(app, labels[a], { before: labels[b] });
        else configureSystems(app, labels[b], { after: labels[a] });
      }

      const covers = (target, n) => target === n || setOf[n] === target;
      const precedes = (m, n) => edges.some(([a, b]) => covers(a, m) && covers(b, n));
      const expected = [];
      for (const _ of added) {
        const left = added.filter((n) => !expected.includes(n));
        expected.push(left.find((n) => !left.some((m) => precedes(m, n))));
      }

      outcomes.add(expected.includes(undefined));
      if (expected.includes(undefined)) expect(codeOf(() => app.update())).toBe('ORDER_CYCLE');
      else {
        app.update();
        expect(log).toEqual(expected);
      }
    }),
    { seed: 2, numRuns: 500 },
  );
  expect(outcomes.size).toBe(2);
});

/** A list of `{ id, ticks, waits }`. A frame runs a copy of it. */
class Model {
  list = [];
  log = [];

  find(n) {
    return this.list.find((item) => item.id === n);
  }

  apply({ verb, target, place, ticks }) {
    const item = this.find(target);
    if (verb === 'add') this.list.push({ id: target, ticks: target === 0 ? 0 : Infinity });
    else if (verb === 'activate') {
      item.waits ||= !item.ticks;
      item.ticks = ticks ?? Infinity;
      if (place === undefined) return;
      this.list = this.list.filter((other) => other !== item);
      const at = { front: 0, back: this.list.length }[place] ?? this.list.indexOf(this.find(place)) + 1;
      this.list.splice(at, 0, item);
    } else {
      item.ticks = 0;
      if (verb === 'remove') this.list = this.list.filter((other) => other !== item);
    }
  }

  frame(inside) {
    for (const item of this.list) item.waits = false;
    for (const item of [...this.list]) {
      if (!item.ticks || item.waits) continue;
      item.ticks--;
      if (item.id === 1) this.apply({ verb: 'remove', target: 1 });
      this.log.push(item.id);
      inside(item.id);
    }
  }
}

const allowed = (has, { verb, target, place }) =>
  verb === 'add'
    ? !has(target)
    : has(target) && (typeof place !== 'number' || (place !== target && has(place)));

it('adds, moves, deactivates and removes like a list, between frames and from inside systems', () => {
  const edit = fc.record({
    verb: fc.constantFrom('add', 'activate', 'activate', 'deactivate', 'remove'),
    target: id,
    place: fc.oneof(fc.constantFrom(undefined, 'front', 'back'), id),
    ticks: fc.constantFrom(undefined, 1, 2),
    by: fc.option(id, { freq: 3 }),
  });
  fc.assert(
    fc.property(fc.array(fc.array(edit, { maxLength: 5 }), { minLength: 4, maxLength: 15 }), (frames) => {
      const model = new Model();
      const app = new App();
      const log = [];
      let edits = IDS.map((target) => ({ verb: 'add', target, by: null }));
      const onModel = (by) => {
        for (const each of edits)
          if (each.by === by && allowed((n) => model.find(n), each)) model.apply(each);
      };
      const onApp = (by) => {
        for (const each of edits) {
          if (each.by !== by || !allowed((n) => app.hasSystem(systems[n]), each)) continue;
          const { verb, place, ticks } = each;
          const target = systems[each.target];
          const position = typeof place === 'number' ? { after: systems[place] } : { at: place };
          if (verb === 'add') app.addSystems(Stage.Update, target);
          else if (verb === 'activate') activateSystem(app, target, { ...position, ticks });
          else if (verb === 'deactivate') deactivateSystem(app, target);
          else app.removeSystem(target);
        }
      };
      const systems = IDS.map((n) =>
        system(`s${n}`, {}, () => log.push(n) && onApp(n), { active: n !== 0, once: n === 1 }),
      );
      for (edits of [edits, ...frames]) {
        onModel(null);
        onApp(null);
        model.frame(onModel);
        app.update(0);
        expect(log.splice(0)).toEqual(model.log.splice(0));
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});
