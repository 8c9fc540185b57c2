// Turrets are children of a ship or a foe. They circle it, aim by themselves, and are despawned with it.
import { chain, definePlugin, Stage, system, Time, tickCooldown } from '@orrery/app';
import { lookup, nearby, rowKernel } from '@orrery/compute';
import { ChildOf, Commands, type Entity, mut, query } from '@orrery/ecs';
import {
  Arriving,
  at,
  Body,
  Bullet,
  Gun,
  Heading,
  Hull,
  Lifetime,
  Look,
  type Point,
  Position,
  Turret,
  Velocity,
} from './components.js';
import { InPlay, Step } from './match.js';

/** A kind of turret. `reload` is in seconds. */
export interface TurretKind {
  readonly orbit: number;
  readonly spin: number;
  readonly range: number;
  readonly shotSpeed: number;
  readonly hostile: boolean;
  readonly reload: number;
}

export const SHIP_TURRET: TurretKind = {
  orbit: 40,
  spin: 2.2,
  range: 340,
  shotSpeed: 950,
  hostile: false,
  reload: 0.3,
};

/** No turret sees farther. */
const SIGHT = 700;

/** Gives an entity a ring of turrets. */
export function mountTurrets(
  commands: Commands,
  parent: Entity,
  place: Point,
  count: number,
  { reload, ...turret }: TurretKind,
): void {
  for (let i = 0; i < count; i++) {
    commands.spawn(
      Turret({ ...turret, angle: (2 * Math.PI * i) / count }),
      Gun({ duration: reload }),
      Look({ shape: turret.hostile ? 'foeTurret' : 'turret' }),
      at(place),
      ChildOf.to(parent),
    );
  }
}

// A kernel brings its own sine and cosine, which are the same in every engine.
const circle = rowKernel(
  'circle',
  query({ pos: mut(Position), turret: mut(Turret), parent: ChildOf }),
  { carriers: lookup(query({ pos: Position }, { with: [Hull] })), dt: 'f32' },
  ({ pos, turret, parent }, { carriers, dt }) => {
    const carrier = carriers.get(parent.target);
    if (!carrier) return;
    turret.angle = (turret.angle + turret.spin * dt) % (2 * Math.PI);
    pos.x = carrier.pos.x + turret.orbit * Math.cos(turret.angle);
    pos.y = carrier.pos.y + turret.orbit * Math.sin(turret.angle);
  },
);

const aim = rowKernel(
  'aim',
  query({ turret: mut(Turret), heading: mut(Heading) }, { with: [Position] }),
  { targets: nearby(query({ body: Body, vel: Velocity }, { with: [Hull], without: [Arriving] }), Position) },
  ({ turret, heading }, { targets }) => {
    const line = { x: Math.cos(turret.angle), y: Math.sin(turret.angle) };
    let nearest = turret.range * turret.range;
    turret.locked = false;
    for (const { body, vel, dx, dy, distanceSquared } of targets) {
      if (body.hostile === turret.hostile || distanceSquared >= nearest) continue;
      nearest = distanceSquared;
      // Only the players' turrets lead their target, so that a ship which keeps moving is missed.
      const lead = turret.hostile ? 0 : Math.sqrt(distanceSquared) / turret.shotSpeed;
      line.x = dx + vel.x * lead;
      line.y = dy + vel.y * lead;
      turret.locked = true;
    }
    const length = Math.hypot(line.x, line.y);
    if (length === 0) return;
    heading.x = line.x / length;
    heading.y = line.y / length;
  },
);

const track = system(
  'track',
  { circle, aim, time: Time },
  ({ circle, aim, time }) => {
    circle({ dt: time.delta });
    aim({ targets: { radius: SIGHT } });
  },
  { inSet: Step.fight },
);

const fire = system(
  'fire',
  {
    turrets: query(
      { turret: Turret, gun: mut(Gun), pos: Position, heading: Heading },
      { with: [ChildOf.where({ without: [Arriving] })] },
    ),
    commands: Commands,
    time: Time,
  },
  ({ turrets, commands, time }) => {
    for (const { turret, gun, pos, heading } of turrets) {
      if (!tickCooldown(gun, time.delta, turret.locked)) continue;
      const { hostile, shotSpeed, range } = turret;
      commands.spawn(
        Bullet,
        Body({ radius: 6, hostile }),
        Look({ shape: hostile ? 'orb' : 'bolt' }),
        Heading({ x: heading.x, y: heading.y }),
        Velocity({ x: heading.x * shotSpeed, y: heading.y * shotSpeed }),
        Lifetime({ duration: (1.4 * range) / shotSpeed }),
        at(pos),
        InPlay,
      );
    }
  },
  { inSet: Step.fight },
);

export const turretsPlugin = definePlugin({
  name: 'turrets',
  build: (app) => void app.addSystems(Stage.FixedUpdate, chain(track, fire)),
});
