import { key } from '@orrery/containers';

/** The number of the player at this screen. */
export const LocalPlayer = key('LocalPlayer', () => 0);

/** What that player's hands are doing. */
export interface Pad {
  /** The `code` of each key that is down. */
  held: string[];
  /** Where a finger came down, in CSS pixels, and how far it has tilted the stick since, up to 1. */
  stick: { pointer: number; left: number; top: number; x: number; y: number } | undefined;
  /** Stays set until a step takes it, so that a tap between two steps counts. */
  dash: boolean;
}

export const Pad = key<Pad>('Pad', () => ({ held: [], stick: undefined, dash: false }));

/** How many CSS pixels tilt the stick all the way. */
export const STICK_REACH = 44;
