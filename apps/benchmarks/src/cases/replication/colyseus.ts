import { Decoder, Encoder, schema, t } from '@colyseus/schema';
import { healthOf, type Scene, STEP } from './scene.js';

const Unit = schema({ x: t.float32(), y: t.float32(), health: t.uint8() }, 'Unit');
const State = schema({ units: t.array(Unit) }, 'State');

export function scene(size: number, stride: number): Scene {
  // Large enough never to grow.
  Encoder.BUFFER_SIZE = size * 64 + 1024;
  const server = new State();
  const encoder = new Encoder(server);
  // A plain array reaches them faster than the schema's proxy does.
  const units = Array.from({ length: size }, (_, i) => new Unit({ x: i, y: -i, health: healthOf(i) }));
  for (const unit of units) server.units.push(unit);
  const client = new State();
  const decoder = new Decoder(client);
  decoder.decode(encoder.encodeAll());
  encoder.discardChanges();
  return {
    move() {
      for (let i = 0; i < size; i += stride) {
        units[i]!.x += STEP;
        units[i]!.y += STEP;
      }
    },
    send() {
      const patch = encoder.encode();
      encoder.discardChanges();
      decoder.decode(patch);
      return patch.length;
    },
    read: () => [...client.units].flatMap(({ x, y, health }) => [x, y, health]),
  };
}
