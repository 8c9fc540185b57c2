import { system, Time } from '@orrery/app';
import { ChildOf, maybe, query, World } from '@orrery/ecs';
import { LocalPlayer } from '../controls/pad.js';
import {
  Arriving,
  Heading,
  Hull,
  Lifetime,
  Look,
  Position,
  Previous,
  Ship,
  Velocity,
} from '../simulation/components.js';
import { blend, Pen } from './camera.js';
import { shapeOf, stamp } from './sprites.js';

const visible = query({
  look: Look,
  pos: Position,
  previous: Previous,
  heading: Heading,
  vel: maybe(Velocity),
  hull: maybe(Hull),
  ship: maybe(Ship),
  life: maybe(Lifetime),
  arriving: maybe(Arriving),
  parent: maybe(ChildOf),
});

function arc(pen: CanvasRenderingContext2D, radius: number, share: number, alpha: number): void {
  pen.globalAlpha = alpha;
  pen.beginPath();
  pen.arc(0, 0, radius, -Math.PI / 2, (2 * share - 0.5) * Math.PI);
  pen.stroke();
}

/** Draws each entity that has a look. */
export const drawThings = system(
  'drawThings',
  { visible, world: World, player: LocalPlayer, pen: Pen, time: Time },
  ({ visible, world, player, pen, time }) => {
    pen.lineWidth = 2;
    for (const { look, pos, previous, heading, vel, hull, ship, life, arriving, parent, entity } of visible) {
      if (parent && world.has(parent.target, Arriving)) continue;
      const shape = shapeOf(ship && ship.player !== player ? 'ally' : look.shape);
      const arrived = arriving ? arriving.elapsed / arriving.duration : 1;
      pen.save();
      pen.translate(blend(previous.x, pos.x, time), blend(previous.y, pos.y, time));

      pen.strokeStyle = shape.colour;
      if (arriving) arc(pen, shape.size * (3.2 - 2.2 * arrived), 1, 0.6 * arrived);
      else if (ship?.shielded) arc(pen, 29, 1, Math.min(ship.shielded, 0.7));
      else if (hull && hull.max > 10 && hull.points < hull.max)
        arc(pen, shape.size + 5, hull.points / hull.max, 0.8);

      // Keys give a ship only eight headings. Mixed with its velocity, it swings from one to the next.
      const angle = Math.atan2(80 * heading.y + (vel?.y ?? 0), 80 * heading.x + (vel?.x ?? 0));
      pen.rotate(shape.tumble ? entity + shape.tumble * time.elapsed : angle);
      pen.scale(arrived, arrived);
      // What is about to expire fades in its last quarter.
      pen.globalAlpha = arriving
        ? 0.5 * arrived
        : life
          ? Math.min(4 - (4 * life.elapsed) / life.duration, 1)
          : 1;
      stamp(pen, shape);
      // Light adds up, so a second stamp is a flash.
      if (hull && hull.sinceHit < 0.07) stamp(pen, shape);
      pen.restore();
    }
  },
);
