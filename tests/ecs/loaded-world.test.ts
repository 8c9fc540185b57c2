import assert from 'node:assert/strict';
import { query } from '@orrery/ecs';
import { codec, load, save, saveJson } from '@orrery/snapshot';
import { it } from 'vitest';
import { dense, everyType } from '../../packages/ecs/test/model.js';
import { Trial } from '../../packages/ecs/test/trial.js';

const FEATURES = { sparse: true, links: true, observers: true, disabled: true };
/** These moves leave something in a world that a snapshot does not hold. */
const SUBSCRIBING = ['observe', 'observeQuery', 'watch', 'emit'];
const codecs = [codec(dense[2].fields.o, { encode: ({ id }) => id, decode: (id) => ({ id }) })];
const everything = query({}, { includeDisabled: true });

function played(seed) {
  const trial = new Trial(seed, FEATURES);
  trial.run(80, SUBSCRIBING);
  // Those that a loop has made read this world, and not the one that will take its place.
  trial.model.watchers = [];
  return trial;
}

function view({ world, queries, issued }) {
  return {
    issued: [...issued],
    orders: [everything, ...queries].map((each) => world.query(each).entities()),
    components: [...issued]
      .map((entity) =>
        world
          .componentsOf(entity)
          .map(({ name }) => name)
          .join(),
      )
      .join(';'),
  };
}

it.each([
  ['binary', save, 0],
  ['JSON', saveJson, 100_000],
])(
  'a world loaded from %s goes on exactly as its original, whatever it held before',
  (_, write, first) => {
    for (let seed = first; seed < first + Number(process.env.MODEL_RUNS ?? 12); seed++) {
      const [original, loaded] = [played(seed), played(seed)];
      loaded.world = played(seed + 50_000).world;
      load(loaded.world, write(original.world, { codecs }), everyType, { codecs });
      for (let step = 0; step < 80; step++) {
        assert.deepEqual(view(loaded), view(original), `seed ${seed}, step ${step}`);
        for (const trial of [original, loaded]) trial.run(1);
      }
      for (const trial of [original, loaded]) trial.compare();
      assert.equal(saveJson(loaded.world, { codecs }), saveJson(original.world, { codecs }));
    }
  },
  600_000,
);
