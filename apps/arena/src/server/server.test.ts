import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { query } from '@orrery/ecs';
import { preview } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { connect, serveArena, soon } from '../../test/arena.js';
import { shipsOf } from '../../test/worlds.js';
import { Notice, Scoreboard } from '../online/protocol.js';
import { Foe, Hull, Ship } from '../simulation/components.js';
import { IDLE } from '../simulation/inputs.js';
import { Match } from '../simulation/match.js';
import { Reinforcements } from '../simulation/waves.js';
import { Room } from './room.js';

const RIGHT = { x: 127, y: 0, dash: false };
const all = (world, component) => world.query(query({ it: component })).toArray();
const players = (world) => Object.keys(shipsOf(world)).map(Number);

/** Two players, whose ships both can see. */
async function startMatch({ waves = false } = {}) {
  const arena = await serveArena();
  if (!waves) arena.app.configureSystems(Reinforcements, { runIf: () => false });
  const [first, second] = [await connect(arena.port), await connect(arena.port)];
  await arena
    .stepping(() => [players(first.world), players(second.world)])
    .toEqual([
      [0, 1],
      [0, 1],
    ]);
  const wreck = (player) =>
    arena.world.set(all(arena.world, Ship).find(({ it }) => it.player === player).entity, Hull, {
      points: 0,
    });
  return { ...arena, first, second, wreck };
}

/** Resolves when the server has read all that the client has sent. */
async function flush({ socket }) {
  socket.ping();
  await once(socket, 'pong');
}

describe('a match', () => {
  it('gives each player a ship and a seat, and shows them one world', async () => {
    const { first, second, world, stepping } = await startMatch();
    second.send(1, RIGHT, RIGHT, IDLE);
    await stepping(() => second.seats()).toEqual([{ player: 1, inputsDone: 3 }]);
    expect(first.seats()).toEqual([{ player: 0, inputsDone: 0 }]);
    await stepping(() => shipsOf(first.world)[1].x - shipsOf(world)[1].x).toBe(0);
    expect(shipsOf(first.world)).toEqual({ 0: { x: 0, y: 0 }, 1: { x: expect.closeTo(133, 0), y: 0 } });
  });

  it('plays one input in a step, and a repeated one only once', async () => {
    const { first, app, steps } = await startMatch();
    const { inputs } = app.resource(Room).guests.get(0);
    for (const number of [1, 1, 5, 9, 2]) first.send(number, ...Array(8).fill(RIGHT));
    await flush(first);
    const done = Array.from({ length: 18 }, () => {
      steps(1);
      return inputs.done;
    });
    expect(done).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 16, 16]);
  });

  it('keeps few inputs waiting, loses no dash among those it skips, and stops a silent ship', async () => {
    const { first, world, steps } = await startMatch();
    first.send(1, { ...RIGHT, dash: true });
    for (let number = 2; number < 400; number += 8) first.send(number, ...Array(8).fill(RIGHT));
    await flush(first);
    steps(1);
    expect(all(world, Ship)[0].it.dashing).toBeGreaterThan(0);
    steps(120);
    const { x } = shipsOf(world)[0];
    steps(60);
    expect(shipsOf(world)[0].x).toBeCloseTo(x, 1);
    expect(x).toBeLessThan(600);
  });

  it('turns a fifth player away, and gives a seat that is left to the next', async () => {
    const { first, second, port, stepping } = await startMatch();
    await Promise.all([connect(port), connect(port)]);
    expect(await (await connect(port)).closed).toEqual([1013, 'The arena is full.']);
    first.socket.close();
    await stepping(() => players(second.world)).toEqual([1, 2, 3]);
    const late = await connect(port);
    await stepping(() => players(late.world)).toEqual([0, 1, 2, 3]);
  });

  it('tells of a wreck, and brings its player back with the next wave', async () => {
    const { first, app, world, wreck, steps, stepping } = await startMatch();
    wreck(1);
    steps(4);
    await soon(() => all(first.world, Notice).map(({ it }) => ({ ...it }))).toMatchObject([
      { event: 'Destroyed', shape: 'ship', x: 120 },
    ]);
    steps(60);
    expect([players(world), all(world, Notice)]).toEqual([[0], []]);
    app.resource(Match).wave++;
    await stepping(() => players(first.world)).toEqual([0, 1]);
  });

  it("launches a newcomer to a wrecked player's seat at once", async () => {
    const { second, app, port, wreck, steps, stepping } = await startMatch();
    wreck(1);
    steps(2);
    second.socket.close();
    await soon(() => app.resource(Room).guests.size).toBe(1);
    const late = await connect(port);
    await stepping(() => players(late.world)).toEqual([0, 1]);
  });

  it('starts again after game over, and ends when all have left', async () => {
    const { first, second, world, wreck, steps, stepping } = await startMatch({ waves: true });
    wreck(0);
    wreck(1);
    steps(100);
    await soon(() => all(first.world, Scoreboard)[0].it.over).toBe(true);
    steps(240);
    await soon(() => players(first.world)).toEqual([0, 1]);
    expect(all(world, Foe).length).toBeGreaterThan(0);
    for (const { socket } of [first, second]) socket.close();
    await stepping(() => all(world, Foe).length).toBe(0);
  });
});

describe('a client that misbehaves', () => {
  const message = (first, ...inputs) => JSON.stringify({ first, inputs });
  const BAD_INPUT = [1008, 'An input was not valid.'];
  const FLOOD = [1008, 'Too many messages.'];

  it('is closed, and the other player goes on', async () => {
    const { first, second, port, stepping } = await startMatch();
    second.socket.close();
    const flood = (send) => (socket) => {
      for (let i = 0; i < 6000; i++) send(socket);
    };
    const cases = [
      ['{', BAD_INPUT],
      ['null', BAD_INPUT],
      [message(1), BAD_INPUT],
      [message(0, IDLE), BAD_INPUT],
      [message(2 ** 32, IDLE), BAD_INPUT],
      [message(1, { ...IDLE, x: 128 }), BAD_INPUT],
      [message(1, { ...IDLE, y: 0.5 }), BAD_INPUT],
      [message(1, { ...IDLE, dash: 1 }), BAD_INPUT],
      [message(1, { ...IDLE, player: 0 }), BAD_INPUT],
      [message(1, ...Array(9).fill(IDLE)), BAD_INPUT],
      [new Uint8Array(12), [1008, 'An acknowledgement was not valid.']],
      [' '.repeat(513), [1009, '']],
      [(socket) => socket.send(Buffer.from([0xff]), { binary: false }), [1007, '']],
      [flood((socket) => socket.send(message(1, IDLE))), FLOOD],
      [flood((socket) => socket.ping()), FLOOD],
    ];
    for (const [index, [misdeed, expected]] of cases.entries()) {
      await stepping(() => players(first.world)).toEqual([0]);
      const { socket, closed } = await connect(port);
      await stepping(() => players(first.world)).toEqual([0, 1]);
      if (typeof misdeed === 'function') misdeed(socket);
      else socket.send(misdeed);
      expect(await closed, `case ${index}`).toEqual(expected);
      first.send(index + 1, IDLE);
      await stepping(() => first.seats()[0].inputsDone).toBe(index + 1);
    }
  });

  it('is refused unless its page came from this server', async () => {
    const { port, app } = await serveArena({ allowedHosts: ['arena.test', '.games.test'] });
    // Only the headers differ. Each request goes to the server above.
    const named = (host) => ({ origin: `http://${host}`, headers: { host } });
    for (const options of [
      { origin: undefined },
      { origin: 'null' },
      { origin: 'http://other.test' },
      { origin: 'http://127.0.0.1:1' },
      named('other.test'),
      named('sub.arena.test'),
      named('othergames.test'),
    ])
      await expect(connect(port, options)).rejects.toThrow('403');
    expect(app.resource(Room).guests.size).toBe(0);
    for (const host of [`localhost:${port}`, `[::1]:${port}`, 'arena.test', 'a.games.test'])
      await connect(port, named(host));
    expect(app.resource(Room).guests.size).toBe(4);
  });
});

it("runs on the port of Vite's preview, on loopback, and hangs up on a socket for another path", async () => {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const server = await preview({ root, logLevel: 'silent', preview: { port: 0 } });
  onTestFinished(() => server.close());
  const { address, port } = server.httpServer.address();
  expect(address).toBe('127.0.0.1');
  const stray = new WebSocket(`ws://127.0.0.1:${port}/other`);
  await expect(once(stray, 'open')).rejects.toThrow('socket hang up');
  const { world } = await connect(port);
  await soon(() => players(world)).toEqual([0]);
});
