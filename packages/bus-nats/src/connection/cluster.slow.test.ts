import { describe, expect, it, onTestFinished } from 'vitest';
import { findFreePort } from '../../../../tests/support/free-port.js';
import { hasNats, startNats } from '../../../../tests/support/nats.js';
import { Noted, quickTakeover, until, useServers } from '../../test/support.js';

describe.skipIf(!hasNats)('a cluster of three', () => {
  const servers = useServers();

  it('goes on in order after its stream was full, and when the server in use is lost', {
    timeout: 180_000,
  }, async () => {
    const ports = await Promise.all([0, 1, 2].map(findFreePort));
    const routes = ports.map((port) => `nats://127.0.0.1:${port}`);
    const nodes = await Promise.all(
      ports.map((port) =>
        startNats({
          server_name: `node-${port}`,
          cluster: { name: 'test', listen: `127.0.0.1:${port}`, routes },
        }),
      ),
    );
    for (const node of nodes) onTestFinished(node.stop);
    const url = nodes.map((node) => node.url).join();
    const options = { url, replicas: 3, partitions: 1, connection: { noRandomize: true } };
    let failures = 1;
    const hear = () => failures-- > 0 && Promise.reject(new Error('once'));
    // Until the servers have found each other, they refuse a stream with three replicas.
    const process = await until(() =>
      servers.consumer(hear, quickTakeover, options, { relay: { maxBackoff: 500 } }),
    );
    const notes = [];
    const raiseThree = async () => {
      for (const note of [1, 2, 3].map((n) => `a${notes.length + n}`)) {
        await process.bus.raise(Noted, note);
        notes.push(note);
      }
      await until(async () => expect(await process.notes()).toEqual(notes), 80_000);
    };
    await raiseThree();

    // Some versions keep the id of a message that they refuse, and call its retry a duplicate.
    const { streams } = (await servers.admin(nodes[1].url)).manager;
    await streams.update(servers.stream, { max_msgs: 4 });
    const raised = raiseThree();
    await until(() => expect(process.errors.map(({ message }) => message).join()).toMatch(/has no room/));
    await streams.update(servers.stream, { max_msgs: -1 });
    await raised;

    await nodes[0].halt({ crash: true });
    failures = 1;
    await raiseThree();
    await process.bus.close();
  });
});
