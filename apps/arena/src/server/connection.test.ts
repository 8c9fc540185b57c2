import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { connect, serveArena, soon } from '../../test/arena.js';
import { Notice } from '../online/protocol.js';
import { Room } from './room.js';

/** Only the heartbeat's clock is fake. The function moves it on to the next ping. */
function fakeHeartbeat() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  return () => vi.advanceTimersByTime(15_000);
}

/** Resolves when each side has read all that the other has sent. */
async function flush({ socket }) {
  for (let trip = 0; trip < 2; trip++) {
    socket.ping();
    await once(socket, 'pong');
  }
}

it.each([
  ['answers no ping', () => {}],
  ['sends pongs without reading the pings', (socket) => socket.pong()],
])('cuts off a client that %s, and keeps one that answers', async (_, pretend) => {
  const { app, port } = await serveArena();
  const beat = fakeHeartbeat();
  const [good, deaf] = [await connect(port), await connect(port, { autoPong: false })];
  beat();
  pretend(deaf.socket);
  await Promise.all([flush(good), flush(deaf)]);
  beat();
  await flush(good);
  vi.useRealTimers();
  await soon(() => [...app.resource(Room).guests.keys()]).toEqual([0]);
  expect(await deaf.closed).toEqual([1006, '']);
});

it('leaves out packets for a client that does not read, which then catches up', async () => {
  const { app, world, port, stepping } = await serveArena();
  const slow = await connect(port);
  const send = vi.spyOn(WebSocket.prototype, 'send');
  onTestFinished(() => send.mockRestore());
  slow.socket.pause();
  // Long packets soon fill the operating system's buffers.
  const notice = world.spawn(Notice({ event: 'x'.repeat(100_000) }));
  for (let i = 0; i < 400; i++) app.resource(Room).publish();
  expect(send.mock.calls.length).toBeLessThan(400);
  expect(send.mock.contexts[0].bufferedAmount).toBeLessThan(256 * 1024 + 201_000);

  world.despawn(notice);
  slow.send(1, { x: 0, y: 0, dash: false });
  slow.socket.resume();
  await stepping(() => slow.seats()).toEqual([{ player: 0, inputsDone: 1 }]);
});
