import { once } from 'node:events';
import { App } from '@orrery/app';
import { ecsPlugin, World } from '@orrery/ecs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { connect, serveArena, soon } from '../../test/arena.js';
import { shipsOf } from '../../test/worlds.js';
import { LocalPlayer } from '../controls/pad.js';
import { Room } from '../server/room.js';
import { IDLE, Inputs } from '../simulation/inputs.js';
import { Reinforcements } from '../simulation/waves.js';
import { Link } from './link.js';
import { Online, onlinePlugin } from './plugin.js';

async function serveCalmArena() {
  const arena = await serveArena();
  arena.app.configureSystems(Reinforcements, { runIf: () => false });
  return arena;
}

/** A page without its view. Each of its sockets goes to the server that `current` then gives, unless the door is shut. */
async function openPage(current) {
  const sockets = [];
  const door = { isOpen: true };
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor() {
        const host = `127.0.0.1:${current().port}`;
        super(`ws://${host}/play`, { origin: door.isOpen ? `http://${host}` : undefined });
        sockets.push(this.on('error', () => {}));
      }
    },
  );
  const app = new App().addPlugins(ecsPlugin(), onlinePlugin({ url: '/play' }));
  onTestFinished(async () => {
    await app.stop();
    vi.unstubAllGlobals();
  });
  await app.start();
  const world = app.resource(World);
  const step = (input = IDLE) => {
    app.resource(Inputs)[app.resource(LocalPlayer)] = input;
    app.step();
  };
  const playing = (read) =>
    current().stepping(() => {
      step();
      return read();
    });
  return { app, world, sockets, door, step, playing, link: app.resource(Link) };
}

const RIGHT = { x: 127, y: 0, dash: false };

it.each(['a lost socket', 'a restart of the server'])(
  'comes back after %s, in another seat and with nothing left over',
  async (mishap) => {
    let arena = await serveCalmArena();
    const { app, world, sockets, door, step, playing, link } = await openPage(() => arena);
    await playing(() => shipsOf(world)).toEqual({ 0: { x: 0, y: 0 } });
    const size = world.size;
    for (let i = 0; i < 10; i++) step(RIGHT);

    // The other player must get the first seat, however soon the page tries again.
    door.isOpen = false;
    if (mishap === 'a lost socket') {
      sockets[0].terminate();
      await arena.stepping(() => shipsOf(arena.world)).toEqual({});
    } else {
      const next = await serveCalmArena();
      await arena.close();
      arena = next;
    }
    const other = await connect(arena.port);
    await soon(() => link.trouble).toContain('Trying again');
    door.isOpen = true;
    await soon(() => arena.app.resource(Room).guests.size).toBe(2);
    await playing(() => shipsOf(world)).toEqual({ 0: { x: 0, y: 0 }, 1: { x: 120, y: 0 } });
    expect([app.resource(LocalPlayer), link.trouble]).toEqual([1, undefined]);

    step(RIGHT);
    expect(shipsOf(world)[1].x).toBeGreaterThan(120);
    await playing(() => shipsOf(arena.world)[1].x).toBeGreaterThan(120);
    other.socket.close();
    await playing(() => world.size).toBe(size);
  },
);

it('gives up a socket after ten seconds of silence, and not before', async () => {
  const arena = await serveCalmArena();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { app, sockets, link } = await openPage(() => arena);
  // Not `soon`, whose polls would move the fake clock.
  await once(sockets[0], 'open');
  for (let packets = 0; packets < 2; packets++) {
    vi.advanceTimersByTime(9000);
    arena.app.resource(Room).publish();
    await once(sockets[0], 'message');
    expect(link.trouble).toBeUndefined();
  }

  // Now not even the answer to a close gets through.
  sockets[0].pause();
  onTestFinished(() => sockets[0].terminate());
  vi.advanceTimersByTime(10_000);
  expect(link.trouble).toBe('The server has gone silent. Trying again…');
  const { session } = app.resource(Online);
  vi.useRealTimers();
  await soon(() => app.resource(Online).session === session).toBe(false);
  await arena.stepping(() => link.trouble).toBeUndefined();
});
