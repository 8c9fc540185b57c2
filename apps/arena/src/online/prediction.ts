// Flies the player's own ship ahead of the server, with the server's own systems, in a world that holds nothing else.
import { App, Stage, statePlugin } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { type ComponentType, type Entity, ecsPlugin, World } from '@orrery/ecs';
import { Body, Dash, Heading, type Point, Position, Ship, Velocity } from '../simulation/components.js';
import { type Input, Inputs } from '../simulation/inputs.js';
import { Game } from '../simulation/match.js';
import { motionPlugin } from '../simulation/motion.js';
import { pilot } from '../simulation/ships.js';

/** All that a ship's flight depends on. */
const FLIGHT: readonly ComponentType[] = [Ship, Dash, Body, Position, Velocity, Heading];
/** The share of a wrong guess that is still drawn one step later. */
const FADE = 0.85;

function copyFlight(from: World, source: Entity, to: World, target: Entity): void {
  for (const component of FLIGHT) to.set(target, component, from.get(source, component)!);
}

export class Prediction {
  readonly #app = new App()
    .addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), statePlugin(Game, 'playing'), motionPlugin())
    .initResource(Inputs)
    .addSystems(Stage.FixedUpdate, pilot);
  readonly #world = this.#app.resource(World);
  readonly #ship = this.#world.spawn(...FLIGHT);
  /** How far from the guess the ship is drawn, so that a correction is no jump. */
  #error: Point = { x: 0, y: 0 };

  /** Plays one fixed step. */
  step(input: Input): void {
    this.#play(input);
    this.#error = { x: this.#error.x * FADE, y: this.#error.y * FADE };
  }

  /** Starts again from a ship as the server had it, and replays the inputs that the server had not yet played. */
  correct(world: World, ship: Entity, inputs: readonly Input[], { isNewShip }: { isNewShip: boolean }): void {
    const drawn = this.#drawnAt();
    copyFlight(world, ship, this.#world, this.#ship);
    for (const input of inputs) this.#play(input);
    const { x, y } = this.#world.get(this.#ship, Position)!;
    this.#error = isNewShip ? { x: 0, y: 0 } : { x: drawn.x - x, y: drawn.y - y };
  }

  /** Writes the guess to a ship of another world. */
  show(world: World, ship: Entity): void {
    copyFlight(this.#world, this.#ship, world, ship);
    world.set(ship, Position, this.#drawnAt());
  }

  async close(): Promise<void> {
    await this.#app.stop();
  }

  #play(input: Input): void {
    this.#app.resource(Inputs)[this.#world.get(this.#ship, Ship)!.player] = input;
    this.#app.step();
  }

  #drawnAt(): Point {
    const { x, y } = this.#world.get(this.#ship, Position)!;
    return { x: x + this.#error.x, y: y + this.#error.y };
  }
}
