import { once } from 'node:events';
import { createServer } from 'node:http';
import { query, World } from '@orrery/ecs';
import { Replica } from '@orrery/replica';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { Seat, SHARED } from '../src/online/protocol.js';
import { startArena } from '../src/server/server.js';

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 2 });

/** A bare client, which acknowledges packets. `closed` resolves to the code and the reason. */
export async function connect(port, options = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/play`, {
    origin: `http://127.0.0.1:${port}`,
    ...options,
  });
  onTestFinished(() => socket.terminate());
  const world = new World();
  const replica = new Replica(world, SHARED);
  socket.on('message', (packet) => socket.send(replica.apply(packet)));
  const closed = new Promise((resolve) =>
    socket.on('close', (code, reason) => resolve([code, String(reason)])),
  );
  await once(socket, 'open');
  return {
    socket,
    world,
    closed,
    seats: () =>
      world
        .query(query({ seat: Seat }))
        .toArray()
        .map(({ seat }) => ({ ...seat })),
    send: (first, ...inputs) => socket.send(JSON.stringify({ first, inputs })),
  };
}

/** The game's server on loopback. It steps only when told to. */
export async function serveArena(options = {}) {
  const runner = (_, signal) => once(signal, 'abort').then(() => {});
  const arena = startArena({ seed: 1, runner, ...options });
  const http = createServer().on('upgrade', arena.upgrade).listen(0, '127.0.0.1');
  onTestFinished(async () => {
    await arena.close();
    http.close();
  });
  await once(http, 'listening');
  const steps = (count) => {
    for (let i = 0; i < count; i++) arena.app.step();
  };
  return {
    ...arena,
    world: arena.app.resource(World),
    port: http.address().port,
    steps,
    /** Waits for what a step, or its packet, brings about. */
    stepping: (read) =>
      soon(() => {
        steps(1);
        return read();
      }),
  };
}
