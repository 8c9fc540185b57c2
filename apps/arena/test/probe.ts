// Lets a test look into a page that plays online.
import { World } from '@orrery/ecs';
import { app } from '../src/main.js';
import { Link } from '../src/online/link.js';
import { Online } from '../src/online/plugin.js';
import { describeWorld, shipsOf } from './worlds.js';

export const link = () => app.resource(Link);
/** The ships as they are drawn, and as the latest packet has them. */
export const ships = () => ({
  shown: shipsOf(app.resource(World)),
  received: shipsOf(app.resource(Online).session.newest),
});

export function received() {
  const { newest, replica } = app.resource(Online).session;
  return { tick: replica.tick, things: describeWorld(newest, (entity) => replica.serverOf(entity)) };
}
