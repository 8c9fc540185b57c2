// Plain descriptions of a world. A page can import this too.
import { query } from '@orrery/ecs';
import { Look, Position, Ship } from '../src/simulation/components.js';

/** The positions of the ships, by player. */
export function shipsOf(world) {
  const rows = world.query(query({ ship: Ship, pos: Position })).toArray();
  return Object.fromEntries(rows.map(({ ship, pos }) => [ship.player, { x: pos.x, y: pos.y }]));
}

/** The shape and the position of all that is drawn, by id. */
export function describeWorld(world, idOf = (entity) => entity) {
  const rows = world.query(query({ look: Look, pos: Position })).toArray();
  return Object.fromEntries(
    rows.map(({ look, pos, entity }) => [idOf(entity), `${look.shape} ${pos.x} ${pos.y}`]),
  );
}
