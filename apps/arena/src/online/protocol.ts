// What a page and the server say to each other. The server sends packets of a `Publisher`, and a page answers
// each with an acknowledgement. A page also sends an `InputMessage`, as JSON text. Any of them may be lost.
import { ChildOf, component } from '@orrery/ecs';
import { quantize, type ReplicatedComponents } from '@orrery/replica';
import {
  Arriving,
  Body,
  Dash,
  Heading,
  Hull,
  Lifetime,
  Look,
  Position,
  Ship,
  Velocity,
} from '../simulation/components.js';
import type { Input } from '../simulation/inputs.js';

/** A page's latest inputs, one for each fixed step. They are numbered from 1, and `first` is that of the oldest. */
export interface InputMessage {
  readonly first: number;
  readonly inputs: readonly Input[];
}

/** Each input travels this many times, so a lost message seldom loses one. */
export const INPUTS_PER_MESSAGE = 8;
/** The server sends a packet in every second fixed step. */
export const PACKETS_PER_SECOND = 30;

/** A page sees only its own. `inputsDone` is the number of its latest input that the server has played. */
export const Seat = component('Seat', { player: 'u8', inputsDone: 'u32' });

/** Resources do not travel, so this holds what the HUD shows of the match. */
export const Scoreboard = component('Scoreboard', { score: 'u32', streak: 'u32', wave: 'u16', over: 'bool' });

/** Nor do events. This stands for the event of that name, and lives long enough to outlast lost packets. */
export const Notice = component('Notice', {
  event: 'string',
  x: 'f32',
  y: 'f32',
  shape: 'string',
  player: 'u8',
});

/** What travels. Whatever a ship's flight depends on is exact, so that a prediction can be. */
export const SHARED: ReplicatedComponents = [
  Position,
  Velocity,
  Heading,
  Body,
  Ship,
  Dash,
  Look,
  ChildOf,
  quantize(Hull, { sinceHit: 1 / 32 }),
  quantize(Lifetime, { elapsed: 1 / 32 }),
  quantize(Arriving, { elapsed: 1 / 64 }),
  Seat,
  Scoreboard,
  Notice,
];
