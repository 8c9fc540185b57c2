// Compiles only if the types arrive whole: one that decayed to `any` would leave a directive unused.
import { App } from '@orrery/app';
import { key } from '@orrery/containers';
import { component, query, World } from '@orrery/ecs';

const Position = component('Position', { x: 'f32' });

// @ts-expect-error A resource has the type of its key.
new App().insertResource(key<number>('Score'), 'ten');

for (const { pos } of new World().query(query({ pos: Position }))) {
  // @ts-expect-error A term that is not `mut` is read-only.
  pos.x = 1;
}
