import { World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import type { Probe } from '../../harness/case.js';
import { check } from '../../harness/check.js';
import { COMPONENTS, readClient, serverOf } from './orrery.js';
import { sceneModel } from './scene.js';

const EPOCH = 1;
const WARM_UP_SAMPLES = 5;

/**
 * Gives the acknowledgements of each next tick. They do not depend on the entities, so real replicas of an
 * empty world can make them ahead, and no client's work falls between the timed parts.
 */
function rehearsal(clients: number): () => Uint8Array[] {
  const publisher = new Publisher(new World(), COMPONENTS, { epoch: EPOCH });
  const pairs = Array.from({ length: clients }, () => ({
    feed: publisher.connect(),
    replica: new Replica(new World(), COMPONENTS),
  }));
  return () => {
    publisher.capture();
    return pairs.map(({ feed, replica }) => replica.apply(feed.packet()));
  };
}

/** The server's time for a tick: one capture, and a packet and an acknowledgement for each client. */
export async function serverCost(size: number, stride: number, clients: number): Promise<Probe> {
  const { world, entities, move } = serverOf(size, stride);
  const publisher = new Publisher(world, COMPONENTS, { epoch: EPOCH });
  const feeds = Array.from({ length: clients }, () => publisher.connect());
  const nextAcknowledgements = rehearsal(clients);
  const packets: Uint8Array[] = [];
  const serve = (acknowledgements: readonly Uint8Array[]): void => {
    publisher.capture();
    for (let i = 0; i < clients; i++) {
      packets[i] = feeds[i]!.packet();
      feeds[i]!.acknowledge(acknowledgements[i]!);
    }
  };

  serve(nextAcknowledgements());
  const client = new World();
  const replica = new Replica(client, COMPONENTS);
  replica.apply(packets.at(-1)!);
  const step = (): void => {
    move();
    serve(nextAcknowledgements());
    replica.apply(packets.at(-1)!);
  };
  await check({ step, read: () => readClient(client, replica, entities) }, sceneModel(size, stride));

  // 100 at the full size, and fewer in a run that only tries the case.
  const ticks = Math.ceil(size / 100);
  const measure = (): number => {
    let elapsed = 0;
    for (const acknowledgements of Array.from({ length: ticks }, nextAcknowledgements)) {
      move();
      const start = performance.now();
      serve(acknowledgements);
      elapsed += performance.now() - start;
    }
    if (feeds.some((feed) => feed.acknowledged !== publisher.tick))
      throw new Error('A feed has fallen behind.');
    return (elapsed * 1e6) / ticks;
  };
  for (let i = 0; i < WARM_UP_SAMPLES; i++) measure();
  return { measure };
}
