import { state, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, type Entity, entityEvent, query, relation } from '@orrery/ecs';
import { event } from '@orrery/events';
import {
  useAppState,
  useComponent,
  useEvent,
  useOptionalResource,
  useQuery,
  useResource,
  useTargets,
} from '@orrery/react';
import { expectTypeOf, it } from 'vitest';

declare const entity: Entity;
const Health = component('Health', { points: 'u8' });
const Likes = relation('Likes', { many: true, fields: { strength: 'f32' } });

it('types a resource by its key, and a selection by its selector', () => {
  const Score = key('Score', () => ({ points: 0 }));
  expectTypeOf(useResource(Score)).toEqualTypeOf<{ points: number }>();
  expectTypeOf(useResource(Time, (time) => time.paused)).toEqualTypeOf<boolean>();
  expectTypeOf(useOptionalResource(Score, ({ points }) => points)).toEqualTypeOf<number | undefined>();
});

it('takes only the values of a state', () => {
  const [current, set] = useAppState(state('Game', ['menu', 'playing']));
  expectTypeOf(current).toEqualTypeOf<'menu' | 'playing'>();
  // @ts-expect-error
  set('over');
});

it('gives read-only values that may be absent', () => {
  expectTypeOf(useComponent(entity, Health)).toEqualTypeOf<{ readonly points: number } | undefined>();
  expectTypeOf(useComponent(entity, Likes.to(entity), (link) => link.strength)).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(useQuery(query({ health: Health }))).toEqualTypeOf<readonly Entity[]>();
  expectTypeOf(useTargets(undefined, Likes)).toEqualTypeOf<readonly Entity[]>();
  // @ts-expect-error
  useTargets(entity, Health);
});

it('types a handler by its event', () => {
  useEvent(event<string>('Said'), (text) => expectTypeOf(text).toEqualTypeOf<string>());
  useEvent(entityEvent<number>('Hit'), (damage, { target }) => {
    expectTypeOf([damage, target] as const).toEqualTypeOf<readonly [number, Entity]>();
  });
  // @ts-expect-error
  useEvent(event<string>('Said'), (_: number) => {});
});
