import { Bus } from '@orrery/bus';
import { attachNats } from '@orrery/bus-nats';
import { expect, it } from 'vitest';

// No bus here starts, so nothing connects to this address.
const url = 'nats://127.0.0.1:1';

it.each([
  undefined,
  {},
  { url: '' },
  { url: 'ws://127.0.0.1:1' },
  { url: 'nats://' },
  { url: `${url},` },
  { url, stream: 'a.b' },
  { url, stream: 'a~b' },
  { url, stream: '_INBOX' },
  { url, partitions: 0 },
  { url, partitions: 257 },
  { url, maxAge: Number.NaN },
  { url, maxBytes: 0 },
  { url, replicas: 6 },
  { url, connection: 'tls' },
  { url, connection: Promise.resolve({}) },
  { url, connection: { authenticator: async () => ({}) } },
  { url, connection: { tsl: {} } },
  { url, connection: { servers: url } },
  { url, connection: { timeout: '5' } },
  { url, connection: { tls: 'on' } },
  { url, connection: { tls: { cafile: 'ca.pem' } } },
  { url, connection: { tls: { rejectUnauthorized: 'false' } } },
  { url, connection: { tls: { certFile: 'cert.pem' } } },
  { url: 'tls://127.0.0.1:1', connection: { tls: null } },
  { url, steam: 'a' },
  { url, consumer: { name: 'a', maxAttempt: 1 } },
  { url, consumer: 'billing' },
  { url, consumer: null },
  { url, consumer: { name: '>' } },
  { url, consumer: { name: 'a', ackWait: 1 } },
  { url, consumer: { name: 'a', timeout: 2 ** 31 } },
  { url, consumer: { name: 'a', maxAttempts: 1.5 } },
])('refuses %j and leaves the bus as it was', (options) => {
  const bus = new Bus();
  expect(() => attachNats(bus, options)).toThrow(
    expect.objectContaining({ code: 'ORRERY_BUS_NATS_BAD_ARGUMENT' }),
  );
  expect(bus.transport).toBeUndefined();
});

it('does not repeat the password of a URL that it refuses', () => {
  const refusal = expect.objectContaining({ stack: expect.not.stringContaining('secret') });
  expect(() => attachNats(new Bus(), { url: 'nats://user:secret@127.0.0.1:port' })).toThrow(refusal);
});
