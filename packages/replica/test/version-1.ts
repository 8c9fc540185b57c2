import { ChildOf, Disabled, World } from '@orrery/ecs';
import { Publisher, quantize, Replica } from '@orrery/replica';
import { Aim, Burning, expected, Follows, LIST, Likes, Player, Position, Wide } from './replication.js';

/** The exchange that fixtures/version-1.json holds, with the state that each packet leads to. */
export function record() {
  const server = new World();
  const list = LIST.map((each) => (each === Position ? quantize(Position, { y: 0.25 }) : each));
  const publisher = new Publisher(server, list, { epoch: 7 });
  const feed = publisher.connect();
  const replica = new Replica(new World(), LIST);
  const exchange = () => {
    publisher.capture();
    const packet = feed.packet();
    const answer = replica.apply(packet);
    feed.acknowledge(answer);
    const [packetHex, answerHex] = [packet, answer].map((bytes) => Buffer.from(bytes).toString('hex'));
    return { packet: packetHex, acknowledgement: answerHex, state: expected(server) };
  };

  const ship = server.spawn(Player({ name: 'Zoë' }), Position({ x: 1.5, y: -2.25 }));
  const turrets = server.spawnMany(4, ChildOf.to(ship), Aim({ at: ship }));
  server.spawn(
    Wide({ a: -1, b: -2, c: 3, d: -4, e: 5, f: 0.1, g: -7n, h: 8n, on: true }),
    Likes({ target: turrets[1], strength: 9, through: ship }),
    Likes.to(ship),
    Follows({ target: ship, gap: 0.5 }),
    Burning({ heat: 2, by: ship }),
    Disabled,
  );
  const full = exchange();
  server.despawn(turrets[1]);
  server.spawn(Player({ name: '\ud83d' }), Position({ y: Number.POSITIVE_INFINITY }));
  server.reorder(ship, ChildOf, [turrets[3]]);
  server.set(ship, Position, { y: 100 });
  return [full, exchange(), exchange()];
}
