// Sparks and shock waves. They are no entities, so that they take no ids from the simulation's world.
import { every, reader, system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { query } from '@orrery/ecs';
import { Heading, type Point, Position, Ship, Velocity } from '../simulation/components.js';
import { Collected, Destroyed, Struck, Upgraded } from '../simulation/events.js';
import { Camera, Pen } from './camera.js';
import { shapeOf } from './sprites.js';

/** `left` goes from 1 to 0 in `seconds`. */
interface Fading {
  x: number;
  y: number;
  left: number;
  readonly seconds: number;
  readonly colour: string;
}

export interface Wave extends Fading {
  readonly reach: number;
}

export interface Effects {
  sparks: (Fading & { vx: number; vy: number })[];
  waves: Wave[];
}

export const Effects = key<Effects>('Effects', () => ({ sparks: [], waves: [] }));

const MAX_SPARKS = 900;

export const radiusOf = ({ reach, left }: Wave): number => reach * (1 - left ** 3);

function burst({ sparks }: Effects, { x, y }: Point, colour: string, count: number, speed: number): void {
  for (let i = 0; i < count && sparks.length < MAX_SPARKS; i++) {
    const angle = 2 * Math.PI * Math.random();
    const pace = speed * (0.2 + Math.random());
    const seconds = 0.3 + Math.random() * (speed / 700);
    sparks.push({ x, y, vx: pace * Math.cos(angle), vy: pace * Math.sin(angle), left: 1, seconds, colour });
  }
}

function shock({ waves }: Effects, { x, y }: Point, colour: string, reach: number): void {
  waves.push({ x, y, colour, reach, left: 1, seconds: 0.4 + reach / 700 });
}

export const showIncidents = system(
  'showIncidents',
  {
    struck: reader(Struck),
    destroyed: reader(Destroyed),
    collected: reader(Collected),
    upgraded: reader(Upgraded),
    effects: Effects,
    camera: Camera,
  },
  ({ struck, destroyed, collected, upgraded, effects, camera }) => {
    for (const hit of struck) {
      burst(effects, hit, shapeOf(hit.shape).colour, 3, 260);
      if (hit.shape !== 'ship') continue;
      burst(effects, hit, '#ffffff', 40, 600);
      shock(effects, hit, '#ff4757', 260);
      camera.shake = 22;
    }
    for (const wreck of destroyed) {
      const { colour, size } = shapeOf(wreck.shape);
      const force = wreck.shape === 'ship' ? 110 : size;
      burst(effects, wreck, colour, 1.8 * force, 320 + 9 * force);
      shock(effects, wreck, colour, 6.5 * force);
      camera.shake = Math.max(camera.shake, force / 4 - 2);
    }
    for (const shard of collected) burst(effects, shard, shapeOf(shard.shape).colour, 4, 200);
    for (const ship of upgraded) shock(effects, ship, shapeOf('shard').colour, 420);
  },
);

export const leaveExhaust = system(
  'leaveExhaust',
  { ships: query({ ship: Ship, pos: Position, vel: Velocity, heading: Heading }), effects: Effects },
  ({ ships, effects }) => {
    for (const { ship, pos, vel, heading } of ships) {
      if (ship.dashing > 0) shock(effects, pos, shapeOf('ship').colour, 55);
      if (Math.hypot(vel.x, vel.y) < 60) continue;
      const tail = { x: pos.x - 20 * heading.x, y: pos.y - 20 * heading.y };
      for (const colour of ['#35e6ff', '#3d7bff']) {
        const [vx, vy] = [heading.x, heading.y].map((along) => 110 * (Math.random() - 0.5) - 200 * along);
        effects.sparks.push({ ...tail, vx: vx!, vy: vy!, left: 1, seconds: 0.45, colour });
      }
    }
  },
  { runIf: every(1 / 60) },
);

export const drawEffects = system(
  'drawEffects',
  { effects: Effects, pen: Pen, time: Time },
  ({ effects, pen, time }) => {
    for (const each of [...effects.sparks, ...effects.waves]) each.left -= time.delta / each.seconds;
    effects.sparks = effects.sparks.filter(({ left }) => left > 0);
    effects.waves = effects.waves.filter(({ left }) => left > 0);

    const drag = Math.exp(-3 * time.delta);
    pen.lineWidth = 2.2;
    for (const spark of effects.sparks) {
      spark.vx *= drag;
      spark.vy *= drag;
      spark.x += spark.vx * time.delta;
      spark.y += spark.vy * time.delta;
      pen.globalAlpha = Math.min(1.6 * spark.left, 1);
      pen.strokeStyle = spark.colour;
      pen.beginPath();
      pen.moveTo(spark.x, spark.y);
      pen.lineTo(spark.x - 0.06 * spark.vx, spark.y - 0.06 * spark.vy);
      pen.stroke();
    }
    for (const wave of effects.waves) {
      pen.globalAlpha = 0.7 * wave.left ** 2;
      pen.strokeStyle = wave.colour;
      pen.lineWidth = 1 + (wave.left * wave.reach) / 45;
      pen.beginPath();
      pen.arc(wave.x, wave.y, radiusOf(wave), 0, 2 * Math.PI);
      pen.stroke();
    }
  },
);
