// A consumer that dies on the note "a1", and hears every other.
import { Bus } from '@orrery/bus';
import { attachNats } from '@orrery/bus-nats';
import { attachPostgres } from '@orrery/bus-postgres';
import { event } from '@orrery/events';

const [databaseUrl, url, stream] = process.argv.slice(2);
const bus = new Bus();
attachPostgres(bus, { url: databaseUrl, schema: stream, relay: false });
attachNats(bus, { url, stream, consumer: { name: 'notes', ackWait: 300, maxAttempts: 1 } });
bus.onDurable(event('Noted'), 'write', {}, (note) => note === 'a1' && process.kill(process.pid, 'SIGKILL'));
await bus.start();
