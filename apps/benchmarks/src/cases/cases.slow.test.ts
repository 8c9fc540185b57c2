import { describe, expect, it } from 'vitest';
import { labelOf } from '../harness/case.js';
import { check } from '../harness/check.js';
import { prepare } from '../harness/prepare.js';
import { QUICK } from '../options.js';
import { garbageOf } from './app/garbage.js';
import { cases } from './index.js';

const TINY = { ...QUICK, scale: 0.002 };

it('gives every case its own name, and starts with gravity', () => {
  const names = cases.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(names[0]).toBe('gravity_1m');
});

for (const definition of cases) {
  const { name, entrants, targets, model, tolerance } = definition;

  describe(name, () => {
    it('sets its targets between entrants that it has', () => {
      const labels = entrants.map(labelOf);
      expect(new Set(labels).size).toBe(labels.length);
      for (const { subject, against = [] } of targets) {
        expect(labels).toEqual(expect.arrayContaining([subject, ...against]));
      }
    });

    it('runs every entrant, and each passes its check', async () => {
      const service = await definition.service?.();
      try {
        for (const entrant of entrants.filter(({ missing }) => !missing)) {
          // At least 18 items: more than one vector's width, and no multiple of it.
          const scale = model ? Math.max(TINY.scale, 18 / definition.size) : TINY.scale;
          const probe = await prepare(definition, entrant, { ...TINY, scale }, service?.url ?? '');
          const figure = await probe.measure();
          await probe.close?.();
          expect(Number.isFinite(figure), labelOf(entrant)).toBe(true);
        }
      } finally {
        await service?.stop();
      }
    });

    if (!model) return;

    it('refuses an entrant that does nothing', async () => {
      const idle = { step() {}, read: model(20).read };
      await expect(check(idle, model(20), tolerance)).rejects.toThrow('but the model has');
    });
  });
}

const named = (name) => cases.find((each) => each.name === name);

describe('the check', () => {
  it.each(['gravity_1m', 'move_50k', 'packed_5', 'simple_iter', 'frag_iter', 'signal_5', 'command_call'])(
    'refuses a %s that does its work twice',
    async (name) => {
      const { model, tolerance } = named(name);
      const { step, read } = model(20);
      const twice = { step: async () => void [await step(), await step()], read };
      await expect(check(twice, model(20), tolerance)).rejects.toThrow('After step 1');
    },
  );

  it.each(['entity_cycle', 'add_remove'])('refuses a %s that skips its second half', async (name) => {
    const { step, read } = named(name).model(20);
    await expect(check({ step, read }, named(name).model(20))).rejects.toThrow('second half of step 1');
  });

  it('tells gravity from plain movement, despite its tolerance', async () => {
    const { model, tolerance } = named('gravity_1m');
    await expect(check(named('move_1m').model(1), model(1), tolerance)).rejects.toThrow('but the model has');
  });

  it('notices a boid that misses one neighbour, despite its tolerance', async () => {
    const { model, tolerance } = named('boids_100k');
    const { step, read } = model(200);
    const shortSighted = { step, read: () => read().with(-1, read().at(-1) - 1) };
    await expect(check(shortSighted, model(200), tolerance)).rejects.toThrow('value 599');
  });

  it.each([Number.NaN, Number.POSITIVE_INFINITY, 1.001])('refuses one last value of %d', async (last) => {
    const ending = (value) => ({ step() {}, read: () => [0, 0, value] });
    await expect(check(ending(last), ending(1), 1e-6)).rejects.toThrow('value 2');
  });

  it('refuses a timed case that has no model', async () => {
    const definition = { ...named('signal_1'), model: undefined };
    await expect(prepare(definition, definition.entrants[0], TINY, '')).rejects.toThrow('needs a model');
  });
});

it('counts the garbage of a frame that allocates', () => {
  const kept = [];
  const { collections, bytes } = garbageOf(() => {
    kept[0] = new Array(1000).fill(0);
  }, 20_000);
  expect(collections).toBeGreaterThan(0);
  expect(bytes / 20_000).toBeGreaterThan(4000);
});
