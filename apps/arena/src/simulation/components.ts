import { type Bundle, bundle, component } from '@orrery/ecs';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Half the size of the arena, whose middle is at 0, 0. */
export const EDGE = { x: 800, y: 480 };

export const Position = component('Position', { x: 'f32', y: 'f32' });
/** The position one step ago. A frame is drawn between the two. */
export const Previous = component('Previous', { x: 'f32', y: 'f32' });
export const Velocity = component('Velocity', { x: 'f32', y: 'f32' });
/** A direction of length 1. */
export const Heading = component('Heading', { x: 'f32', y: 'f32' }, { defaults: { y: -1 } });

/** Puts a new entity in its place, without a streak from elsewhere in its first frame. */
export function at({ x, y }: Point): Bundle {
  return bundle(Position({ x, y }), Previous({ x, y }));
}

/** What the view draws. */
export const Look = component('Look', { shape: 'string' }, { requires: [Heading] });

/** A circle that hits those of the other side. */
export const Body = component('Body', { radius: 'f32', hostile: 'bool' }, { requires: [Velocity] });
/** `sinceHit` is in seconds. */
export const Hull = component(
  'Hull',
  { points: 'i16', max: 'i16', sinceHit: 'f32' },
  { defaults: { sinceHit: 9 } },
);

export const Ship = component('Ship', {
  player: 'u8',
  /** The shards that it has collected towards its next upgrade. */
  shards: 'u16',
  level: 'u8',
  /** The seconds for which it goes on dashing, and for which nothing hurts it. */
  dashing: 'f32',
  shielded: 'f32',
});
export const Dash = component('Dash', { duration: 'f64', remaining: 'f64' }, { defaults: { duration: 1.4 } });

/** A foe turns towards the nearest ship as fast as `agility` says, until it is within `standoff` of it. */
export const Foe = component('Foe', {
  speed: 'f32',
  agility: 'f32',
  standoff: 'f32',
  bounty: 'u16',
  shards: 'u8',
  pebbles: 'u8',
});
/** A foe that is still warping in neither moves, hits nor can be hit. */
export const Arriving = component(
  'Arriving',
  { duration: 'f64', elapsed: 'f64' },
  { defaults: { duration: 0.9 } },
);

/** It circles the entity that it is a child of, and is `locked` while a target is in range. */
export const Turret = component('Turret', {
  angle: 'f32',
  orbit: 'f32',
  spin: 'f32',
  range: 'f32',
  shotSpeed: 'f32',
  hostile: 'bool',
  locked: 'bool',
});
export const Gun = component('Gun', { duration: 'f64', remaining: 'f64' });

export const Bullet = component('Bullet');
export const Shard = component('Shard', {}, { requires: [Velocity] });
export const Lifetime = component('Lifetime', { duration: 'f64', elapsed: 'f64' });
