// What the simulation tells a view. Nothing in the simulation reads these.
import { event } from '@orrery/events';
import type { Point } from './components.js';

/** Where something happened, and to what shape. */
export interface Incident extends Point {
  readonly shape: string;
}

export const Struck = event<Incident>('Struck');
export const Destroyed = event<Incident>('Destroyed');
export const Collected = event<Incident>('Collected');
export const Upgraded = event<Point & { readonly player: number }>('Upgraded');
