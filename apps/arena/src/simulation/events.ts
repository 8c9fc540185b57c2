// What the simulation tells a view. Nothing in the simulation reads these.
import { event } from '@orrery/events';

/** Where something happened, and to what shape. */
export interface Incident {
  readonly x: number;
  readonly y: number;
  readonly shape: string;
}

export const Struck = event<Incident>('Struck');
export const Destroyed = event<Incident>('Destroyed');
export const Collected = event<Incident>('Collected');
export const Upgraded = event<{ readonly x: number; readonly y: number; readonly player: number }>(
  'Upgraded',
);
