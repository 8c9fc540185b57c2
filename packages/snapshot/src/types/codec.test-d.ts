import { key, ref } from '@orrery/containers';
import { component, type Entity, World } from '@orrery/ecs';
import { codec, load, migration } from '@orrery/snapshot';
import { expectTypeOf, it } from 'vitest';

it('types decode by what encode returns', () => {
  codec(ref<Set<Entity>>(), {
    encode: (stops) => [...stops],
    decode(stops, entity) {
      expectTypeOf(stops).toEqualTypeOf<Entity[]>();
      return new Set(stops.map(entity));
    },
  });
  // @ts-expect-error decode must give a Date
  codec(key<Date>('Born'), { encode: (date) => date.getTime(), decode: (time) => time });
});

it('types a migration by its two ends', () => {
  const Old = component('Health', { hp: 'i32' });
  const Health = component('Health', { points: 'f32', max: 'f32' });
  migration(Old, Health, (old) => {
    expectTypeOf(old).toEqualTypeOf<{ hp: number }>();
    return { points: old.hp };
  });
  // @ts-expect-error points is a number
  migration(Old, Health, () => ({ points: 'full' }));
  // @ts-expect-error the new resource is a string
  migration(key<number>('Level'), key<string>('Rank'), (level) => level);
});

it('needs a list of components to load into a world', () => {
  // @ts-expect-error a world has no registry
  load(new World(), '');
});
