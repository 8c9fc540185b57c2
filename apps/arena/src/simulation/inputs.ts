import { key } from '@orrery/containers';

/** The whole number that stands for a stick pushed all the way. */
export const FULL_TILT = 127;

/** What one player does in one step. Whole numbers survive any network unchanged. */
export interface Input {
  readonly x: number;
  readonly y: number;
  readonly dash: boolean;
}

export const IDLE: Input = { x: 0, y: 0, dash: false };

/**
 * The input of each player, by number, and the only thing from outside that a step depends on. Write it in
 * `Step.input`. A player joins by having an input, and leaves by having none.
 */
export const Inputs = key<(Input | undefined)[]>('Inputs', () => []);
