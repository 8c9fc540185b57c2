import { Compute, output, rowKernel } from '@orrery/compute';
import { component, maybe, mut, query, type Row, World } from '@orrery/ecs';
import * as rules from './rules.js';
import { GRAVITY, Kind, lift } from './rules.js';

enum Phase {
  Falling = 1,
  Resting,
}

const Body = component('Body', { y: 'f64', speed: 'f64', kind: 'u8', phase: 'u8' });
const Wing = component('Wing', { area: 'f64' });
const terms = { body: mut(Body), wing: maybe(Wing) };
const FLOOR = -1.0;

function step({ body, wing }: Row<typeof terms>, { turns }: { turns: { add(value: number): void } }): void {
  const twice = (t: number, factor = 2): number => factor * t;
  function drag(speed: number): number {
    return body.kind === Kind.Feather && speed < 0 ? twice(speed) * (wing?.area ?? 0.5) : 0;
  }
  body.phase = Phase.Falling;
  while (body.y > FLOOR) {
    body.speed -= (GRAVITY + drag(body.speed)) / 16;
    body.y += body.speed / 16;
    turns.add(1);
  }
  switch (body.kind) {
    case Kind.Rock:
      body.phase = Phase.Resting;
      break;
    default:
      body.speed = lift(body.speed) + rules.ease(body.y);
  }
}

const fall = rowKernel('fall', query(terms), { turns: output.sum }, step, {
  uses: () => [FLOOR, GRAVITY, Kind, Phase, lift, rules.ease],
});

function outcome(run: (world: World) => number): string {
  const world = new World();
  for (let i = 0; i < 9; i++)
    world.spawn(Body({ y: i, kind: i % 2 }), ...(i % 3 ? [] : [Wing({ area: i / 8 })]));
  return JSON.stringify([run(world), world.query(query(terms)).toArray()]);
}

/** What the kernel gives, and what its body gives in a row loop. */
export const outcomes = {
  kernel: outcome((world) => new Compute(world, { threads: 1 }).run(fall).turns),
  loop: outcome((world) => {
    let total = 0;
    const turns = { add: (value: number) => (total += value) };
    for (const row of world.query(query(terms))) step(row, { turns });
    return total;
  }),
  text: String(step),
};
