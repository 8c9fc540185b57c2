// What hits what, and what is left of it.
import { definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { nearby, output, rowKernel } from '@orrery/compute';
import { Commands, type Entity, maybe, mut, query } from '@orrery/ecs';
import { Arriving, Body, Bullet, Foe, Hull, Look, Position, Ship } from './components.js';
import { Destroyed, Struck } from './events.js';
import { LARGEST, spawnFoe } from './foes.js';
import { Luck } from './luck.js';
import { Match, multiplierOf, Step } from './match.js';
import { dropShards } from './shards.js';

/** What a foe loses in each step that it touches a ship. */
const RAM_DAMAGE = 3;
/** How long nothing hurts a ship after something has. */
const MERCY_SECONDS = 1.6;
/** How far beside its path a dashing ship still cuts. */
const DASH_REACH = 34;

/** Pairs each bullet and foe with the first hull of the other side that it touches. */
const collide = rowKernel(
  'collide',
  query({ body: Body }, { with: [Position], without: [Ship, Arriving] }),
  {
    hulls: nearby(query({ body: Body, ship: maybe(Ship) }, { with: [Hull], without: [Arriving] }), Position),
    contacts: output.pairs,
  },
  ({ body, entity }, { hulls, contacts }) => {
    for (const other of hulls) {
      const reach = body.radius + other.body.radius + (other.ship && other.ship.dashing > 0 ? DASH_REACH : 0);
      if (other.body.hostile === body.hostile || other.distanceSquared > reach * reach) continue;
      contacts.add(entity, other.entity);
      break;
    }
  },
  { uses: () => [DASH_REACH] },
);

const strike = system(
  'strike',
  {
    collide,
    hulls: query({ hull: mut(Hull), pos: Position, look: Look, ship: maybe(mut(Ship)) }),
    bullets: query({}, { with: [Bullet] }),
    struck: writer(Struck),
    match: Match,
    commands: Commands,
    time: Time,
  },
  ({ collide, hulls, bullets, struck, match, commands, time }) => {
    const hurt = (entity: Entity, damage: number): void => {
      const { hull, pos, look, ship } = hulls.at(entity)!;
      if (ship) {
        if (ship.shielded > 0) return;
        ship.shielded = MERCY_SECONDS;
        match.streak = 0;
      }
      hull.points -= damage;
      hull.sinceHit = 0;
      struck.send({ x: pos.x, y: pos.y, shape: look.shape });
    };
    for (const { hull } of hulls) hull.sinceHit += time.delta;
    for (const [attacker, victim] of collide({ hulls: { radius: 2 * LARGEST } }).contacts) {
      hurt(victim, 1);
      if (bullets.has(attacker)) commands.despawn(attacker);
      else hurt(attacker, RAM_DAMAGE);
    }
  },
  { inSet: Step.fight },
);

const destroy = system(
  'destroy',
  {
    hulls: query({ hull: Hull, pos: Position, look: Look, foe: maybe(Foe) }),
    destroyed: writer(Destroyed),
    match: Match,
    luck: Luck,
    commands: Commands,
  },
  ({ hulls, destroyed, match, luck, commands }) => {
    for (const { hull, pos, look, foe, entity } of hulls) {
      if (hull.points > 0) continue;
      commands.despawn(entity);
      destroyed.send({ x: pos.x, y: pos.y, shape: look.shape });
      if (!foe) continue;
      match.score += foe.bounty * multiplierOf(match);
      dropShards(commands, luck, pos, foe.shards);
      for (let i = 0; i < foe.pebbles; i++) spawnFoe(commands, luck, 'pebble', pos);
    }
  },
  { inSet: Step.settle },
);

export const combatPlugin = definePlugin({
  name: 'combat',
  build: (app) => void app.addSystems(Stage.FixedUpdate, strike, destroy),
});
