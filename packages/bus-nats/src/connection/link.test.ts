import { App, definePlugin } from '@orrery/app';
import { Bus, busPlugin } from '@orrery/bus';
import { attachNats, Nats, natsPlugin } from '@orrery/bus-nats';
import { postgresPlugin } from '@orrery/bus-postgres';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasNats, startNats } from '../../../../tests/support/nats.js';
import {
  codeOf,
  codes,
  failure,
  messageOf,
  Noted,
  quickTakeover,
  signal,
  until,
  useServers,
} from '../../test/support.js';

describe.skipIf(!hasNats)('the connection', () => {
  const servers = useServers();
  const relay = { maxAttempts: 2, minBackoff: 1, maxBackoff: 1, pollInterval: 10 };
  const startOwn = async (settings) => {
    const server = await startNats(settings);
    onTestFinished(server.stop);
    return server;
  };

  it('outlasts a crash of the server, with one report and no attempt used up', async () => {
    const process = await servers.consumer(undefined, quickTakeover, {}, { relay });
    await process.bus.raise(Noted, 'a1');
    await process.postgres.flush();
    await servers.nats.halt({ crash: true });
    await until(() => expect(process.nats.connected).toBe(false));
    expect(await codeOf(process.nats.stats())).toBe('NATS_UNAVAILABLE');
    for (const note of ['a2', 'a3']) await process.bus.raise(Noted, note);
    await servers.nats.resume();
    await until(async () => expect(await process.notes()).toEqual(['a1', 'a2', 'a3']));
    expect(codes(process.errors)).toEqual(['ORRERY_BUS_NATS_UNAVAILABLE']);
  });

  it('fails the start when an authenticator returns a promise', async () => {
    const bus = new Bus();
    const authenticator = () => Promise.reject(new Error('no'));
    attachNats(bus, { url: servers.nats.url, connection: { authenticator } });
    expect((await failure(bus.start())).message).toBe(
      'An authenticator must be synchronous, but returned a promise.',
    );
    await bus.close();
  });

  it('keeps held messages, their retries and their order across a crash of the server', async () => {
    let broken = true;
    const process = await servers.consumer(() => broken && Promise.reject(new Error('no')), {
      ...quickTakeover,
      maxAttempts: 1e6,
    });
    await process.send('a1', 'a2');
    await process.settled({ held: 2 });
    await servers.nats.restart({ crash: true });
    broken = false;
    await until(() => process.send(messageOf('a3', { id: 'three' })));
    await process.settled();
    expect(await process.notes()).toEqual(['a1', 'a2', 'a3']);
  });

  it('starts and closes while the server is down, and connects when it is up', async () => {
    await servers.nats.halt();
    const [process, brief] = [
      await servers.consumer(undefined, {}, {}, { relay }),
      await servers.producer({}, { relay }),
    ];
    await brief.bus.raise(Noted, 'a1');
    await brief.bus.close();
    expect(process.errors).toMatchObject([{ code: 'ORRERY_BUS_NATS_UNAVAILABLE', severity: 'warning' }]);
    await servers.nats.resume();
    await until(async () => expect(await process.notes()).toEqual(['a1']));
  });

  it('sets up again on a server that has lost its data', async () => {
    const process = await servers.consumer(undefined, {}, {}, { relay: {} });
    await servers.nats.restart({ wipe: true });
    await process.bus.raise(Noted, 'a1');
    await until(async () => expect(await process.notes()).toEqual(['a1']));
  });

  it('puts back a stream that was deleted under it', async () => {
    const [process, { manager }] = [
      await servers.consumer(undefined, {}, {}, { relay: {} }),
      await servers.admin(),
    ];
    await manager.streams.delete(servers.stream);
    await process.bus.raise(Noted, 'a1');
    await until(async () => expect(await process.notes()).toEqual(['a1']));
  });

  it('takes the number of partitions from the stream, and refuses another', async () => {
    const consumer = await servers.consumer(undefined, {}, { partitions: 3 });
    await (await servers.producer()).send(...'abcdef');
    await consumer.settled();
    expect(await consumer.notes()).toHaveLength(6);
    const refusal = await failure(servers.producer({ partitions: 4 }));
    expect(refusal).toMatchObject({
      code: 'ORRERY_BUS_NATS_MISMATCH',
      message: expect.stringMatching(/has 3 partitions, not 4/),
    });
  });

  it('refuses a stream of another program, and a consumer that would not keep the order', async () => {
    const { manager } = await servers.admin();
    await manager.streams.add({ name: 'foreign', subjects: ['foreign.>'] });
    expect(await codeOf(servers.producer({ stream: 'foreign' }))).toBe('NATS_MISMATCH');
    await servers.consumer();
    await manager.consumers.update(servers.stream, 'notes_1', { max_ack_pending: 5 });
    expect(await codeOf(servers.consumer())).toBe('NATS_MISMATCH');
  });

  it('refuses subscribers without a consumer, unless told, and a consumer without subscribers', async () => {
    const start = (consumer) =>
      servers
        .create({ consumer })
        .bus.onDurable(Noted, 'hear', {}, () => {})
        .start();
    expect(await codeOf(start(undefined))).toBe('NATS_NO_CONSUMER');
    await start(false);
    expect(await codeOf(servers.producer({ consumer: { name: 'deaf' } }))).toBe('NATS_NO_SUBSCRIBER');
    expect(await codeOf((await servers.producer()).nats.deadLetters())).toBe('NATS_NO_CONSUMER');
  });

  it('refuses to start on a server without JetStream', async () => {
    const { url } = await startOwn({ jetstream: false });
    expect(await codeOf(servers.producer({ url }))).toBe('NATS_REFUSED');
  });

  it.each([
    [{ user: 'me', password: 'p@ss,w:rd' }, 'me:p%40ss%2Cw%3Ard@'],
    [{ token: 'sesame' }, 'sesame@'],
  ])('logs in with %j from the URL, and refuses to start without', async (authorization, credentials) => {
    const { url } = await startOwn({ authorization });
    expect(await codeOf(servers.producer({ url }))).toBe('NATS_REFUSED');
    expect((await servers.producer({ url: url.replace('//', `//${credentials}`) })).nats.connected).toBe(
      true,
    );
  });

  it('uses whichever of several servers is up', async () => {
    const down = await startOwn();
    await down.halt();
    await using bus = new Bus();
    const nats = attachNats(bus, {
      url: `${down.url}, ${servers.nats.url}`,
      connection: { noRandomize: true },
    });
    await bus.start();
    expect(nats.connected).toBe(true);
  });

  it('loses nothing while its plugin, and that of a subscriber, are replaced in a running app', async () => {
    const heard = [];
    const listener = definePlugin({
      name: 'listener',
      build: (app, options) =>
        void app.resource(Bus).onDurable(Noted, 'hear', {}, (note) => heard.push(note), options),
    });
    const consumer = { name: 'notes', ackWait: 500, minBackoff: 1, maxBackoff: 5 };
    const transport = () =>
      natsPlugin({ url: servers.nats.url, stream: servers.stream, partitions: 1, consumer });
    const database = postgresPlugin({ url: servers.postgres.url, schema: servers.stream });
    const app = new App()
      .addPlugins(busPlugin(), database, transport(), listener({}))
      .onError(() => app.takeErrors());
    const bus = app.resource(Bus).externalize(Noted, { aggregate: () => 'a' });
    const notes = [];
    await app.run(async () => {
      const old = app.resource(Nats);
      for (const plugin of [listener({ independent: true }), transport(), listener({}), transport()]) {
        for (let n = 0; n < 5; n++) await bus.raise(Noted, `a${notes.push(`a${notes.length}`) - 1}`);
        await app.replacePlugin(plugin);
      }
      await until(() => expect([...new Set(heard)]).toEqual(notes));
      expect([old.connected, app.resource(Nats).connected]).toEqual([false, true]);
    });
  });

  it('opens and closes with an app', async () => {
    const app = new App().addPlugins(
      natsPlugin({ url: servers.nats.url, stream: servers.stream }),
      busPlugin(),
    );
    await app.run(() => app.resource(Bus).transport.send(messageOf('a1'), signal));
    expect(app.resource(Nats).connected).toBe(false);
    expect(await (await servers.admin()).stored()).toBe(1);
  });
});
