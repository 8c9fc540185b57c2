// Right arguments that the calls of several packages use.
import { setMaxListeners } from 'node:events';
import * as containers from '@orrery/containers';
import * as ecs from '@orrery/ecs';
import * as events from '@orrery/events';
import { options } from './subject.js';

export const noop = () => {};
export const yes = () => true;
export const { signal } = new AbortController();
setMaxListeners(0, signal);
export const Score = containers.key('Score', () => 1);
export const Hit = events.event('Hit');
export const Position = ecs.component('Position', { x: 'f32' });
export const movers = ecs.query({ pos: ecs.mut(Position) });
export const subscribing = options({ once: true, priority: 1, signal });

/** A world's first entity has the id 1, and its second 2. */
export function world() {
  const made = new ecs.World();
  made.spawnMany(2, Position);
  return made;
}
