import { ChildOf, query, World } from '@orrery/ecs';
import { expect, it, onTestFinished } from 'vitest';
import { serveArena } from '../../test/arena.js';
import { shipsOf } from '../../test/worlds.js';
import { Room } from '../server/room.js';
import { Position } from '../simulation/components.js';
import { IDLE } from '../simulation/inputs.js';
import { between } from '../simulation/luck.js';
import { Reinforcements } from '../simulation/waves.js';
import { Prediction } from './prediction.js';
import { Session } from './session.js';

/** Two sessions, whose messages take nine steps each way, which is 150 ms. */
async function startMatch(loss) {
  const { app, world, steps } = await serveArena();
  app.configureSystems(Reinforcements, { runIf: () => false });
  const luck = { state: 5 };
  const inFlight = Array.from({ length: 9 }, () => []);
  const carry = (deliver) => between(luck, 0, 1) >= loss && inFlight.at(-1).push(deliver);
  const pages = [0, 1].map(() => {
    const [world, prediction] = [new World(), new Prediction()];
    onTestFinished(() => prediction.close());
    const guest = app.resource(Room).join((packet) => carry(() => session.receive(packet)));
    const session = new Session(world, prediction, (message) =>
      carry(() =>
        typeof message === 'string' ? guest.inputs.add(JSON.parse(message)) : guest.feed.acknowledge(message),
      ),
    );
    return { world, session, guest };
  });
  /** The first player flies. Returns that ship's place after each step, as each side has it. */
  const play = (count, input) =>
    Array.from({ length: count }, () => {
      inFlight.push([]);
      for (const deliver of inFlight.shift()) deliver();
      for (const [player, { session }] of pages.entries()) session.step(player ? IDLE : input, 1 / 60);
      steps(1);
      return {
        own: shipsOf(pages[0].world)[0],
        other: shipsOf(pages[1].world)[0],
        server: shipsOf(world)[0],
      };
    });
  play(180, IDLE);
  return { play, pages, world };
}

it('shows at once, and exactly, where the server will have the ship, through a dash and a wall', async () => {
  const { play } = await startMatch(0);
  const path = [
    ...play(30, { x: 127, y: 40, dash: false }),
    ...play(60, { x: 20, y: -127, dash: true }),
    ...play(30, IDLE),
  ];
  expect([path[0].own.x > 0, path[8].server.x]).toEqual([true, 0]);
  expect(Math.min(...path.map(({ own }) => own.y))).toBe(-467);
  expect(path.slice(0, -9).map(({ own }) => own)).toEqual(path.slice(9).map(({ server }) => server));
});

it('moves both ships smoothly through 10% loss, with their turrets, and ends where the server does', async () => {
  const { play, pages, world } = await startMatch(0.1);
  const cruise = play(110, { x: -127, y: 0, dash: false }).slice(60);
  for (const side of ['own', 'other']) {
    const strides = cruise.slice(1).map((now, i) => cruise[i][side].x - now[side].x);
    // A step at full speed is 6.5 long.
    expect(Math.min(...strides), side).toBeGreaterThan(4);
    expect(Math.max(...strides), side).toBeLessThan(9);
  }
  const { own } = cruise.at(-1);
  const turrets = pages[0].world.query(query({ pos: Position }, { with: [ChildOf] })).toArray();
  const distances = turrets.map(({ pos }) => Math.round(Math.hypot(pos.x - own.x, pos.y - own.y)));
  expect(distances.filter((distance) => distance === 40)).toHaveLength(2);
  play(300, IDLE);
  expect(pages.map((page) => shipsOf(page.world))).toEqual([shipsOf(world), shipsOf(world)]);
});

it('catches up after a time without steps, as in a hidden tab', async () => {
  const { play, pages, world } = await startMatch(0);
  pages[1].session.step = () => {};
  play(60, { x: 127, y: 0, dash: false });
  play(300, IDLE);
  delete pages[1].session.step;
  expect(play(1, IDLE)[0].other).toEqual(shipsOf(world)[0]);
});
