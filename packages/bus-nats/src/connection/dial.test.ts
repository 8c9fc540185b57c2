import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Bus } from '@orrery/bus';
import { attachNats } from '@orrery/bus-nats';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasNats, startNats } from '../../../../tests/support/nats.js';
import { startProxy } from '../../../../tests/support/proxy.js';
import { messageOf, signal, until } from '../../test/support.js';

const hasOpenssl = spawnSync('openssl', ['version']).status === 0;

async function start(url, connection = {}) {
  const bus = new Bus({ onError() {} });
  const nats = attachNats(bus, { url, connection });
  onTestFinished(() => bus.close());
  const outcome = await bus.start().then(
    () => (nats.connected ? 'connected' : 'waiting'),
    ({ code }) => code.slice('ORRERY_BUS_NATS_'.length),
  );
  return { bus, nats, outcome };
}

describe.skipIf(!hasNats || !hasOpenssl)('TLS', () => {
  const folder = mkdtempSync(join(tmpdir(), 'orrery-tls-'));
  const filesOf = (name) => ({ certFile: join(folder, `${name}.pem`), keyFile: join(folder, `${name}.key`) });
  const [own, other] = [filesOf('own'), filesOf('other')];
  const servers = {};

  beforeAll(async () => {
    for (const [{ certFile, keyFile }, name] of [
      [own, 'IP:127.0.0.1'],
      [other, 'DNS:broker.test'],
    ]) {
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=broker'.split(' ');
      const names = ['-addext', `subjectAltName=${name}`];
      await promisify(execFile)('openssl', [...request, ...names, '-out', certFile, '-keyout', keyFile]);
    }
    const tlsOf = ({ certFile, keyFile }) => ({
      cert_file: certFile,
      key_file: keyFile,
      ca_file: certFile,
      timeout: 30,
    });
    servers.plain = await startNats();
    servers.strict = await startNats({ tls: { ...tlsOf(own), verify: true } });
    servers.misnamed = await startNats({ tls: tlsOf(other) });
  });
  afterAll(async () => {
    await Promise.all(Object.values(servers).map((server) => server.stop()));
    rmSync(folder, { recursive: true });
  });
  const urlOf = (server) => server.url.replace('nats:', 'tls:');
  const right = { caFile: own.certFile, ...own };

  it.each([
    ['a certificate for its IP address', 'strict', right, 'connected'],
    [
      'a name given for the address',
      'misnamed',
      { caFile: other.certFile, servername: 'broker.test' },
      'connected',
    ],
    ['a certificate for another host', 'misnamed', { caFile: other.certFile }, 'REFUSED'],
    ['an unknown authority', 'strict', own, 'REFUSED'],
    ['no client certificate', 'strict', { caFile: own.certFile }, 'REFUSED'],
    ['a client certificate of another authority', 'strict', { ...right, ...other }, 'REFUSED'],
    ['the key of another certificate', 'strict', { ...right, keyFile: other.keyFile }, 'REFUSED'],
    ['a file that is missing', 'strict', { ...right, caFile: join(folder, 'none') }, 'REFUSED'],
    ['a handshake before the server expects it', 'strict', { ...right, handshakeFirst: true }, 'REFUSED'],
    ['a server without TLS', 'plain', undefined, 'REFUSED'],
  ])('with %s', async (_, server, tls, outcome) => {
    expect((await start(urlOf(servers[server]), { tls })).outcome).toBe(outcome);
  });

  it('shows a refusal though another server is down, and waits if all are', async () => {
    const down = await startProxy(servers.strict.url);
    await down.stop();
    const connection = { tls: own, noRandomize: true };
    expect((await start(`${urlOf(servers.strict)},${urlOf(down)}`, connection)).outcome).toBe('REFUSED');
    expect((await start(urlOf(down), connection)).outcome).toBe('waiting');
  });

  it('outlives a connection that is reset as it opens', async () => {
    const proxy = await startProxy(servers.strict.url);
    onTestFinished(proxy.stop);
    proxy.toClient = (greeting, { client }) => void client.write(greeting, () => client.resetAndDestroy());
    const { nats, outcome } = await start(urlOf(proxy), { tls: right });
    expect(outcome).toBe('waiting');
    proxy.toClient = undefined;
    await until(() => expect(nats.connected).toBe(true));
  });
});

describe.skipIf(!hasNats)('a silent connection', () => {
  it.each([undefined, { handshakeFirst: true }])(
    'is closed if it never greets, with tls: %j',
    async (tls) => {
      const server = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
      onTestFinished(() => void server.close());
      await once(server, 'listening');
      const closed = once(server, 'connection').then(([socket]) => once(socket, 'close'));
      expect((await start(`nats://127.0.0.1:${server.address().port}`, { timeout: 200, tls })).outcome).toBe(
        'waiting',
      );
      await closed;
    },
  );

  it('is replaced though it takes no more bytes', async () => {
    const server = await startNats();
    const proxy = await startProxy(server.url);
    onTestFinished(() => proxy.stop().then(server.stop));
    const { bus } = await start(proxy.url, { pingInterval: 300 });
    // With pings this frequent, a pause of the server ends a connection too.
    await until(() => bus.transport.send(messageOf('a0'), signal));
    for (const { client } of proxy.connections) client.pause();
    const large = () => messageOf('a1', { payload: '1'.repeat(1_000_000) });
    await Promise.allSettled(Array.from({ length: 9 }, () => bus.transport.send(large(), signal)));
    await until(() => bus.transport.send(messageOf('a2'), signal));
  });
});
