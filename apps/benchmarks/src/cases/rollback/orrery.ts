import { ChildOf, component, query, World } from '@orrery/ecs';
import { History } from '@orrery/replica';
import type { Workload } from '../../harness/case.js';

const Unit = component('Unit', { x: 'f32', y: 'f32', kind: 'u8' });

/** rewind_100k, with something else in the world. */
export function rewind(size: number, burden: 'nothing' | 'children' | 'watcher'): Workload {
  const world = new World();
  const ids = Array.from({ length: size }, (_, x) => world.spawn(Unit({ x })));
  if (burden === 'children') for (let i = 1; i < size; i += 10) world.add(ids[i]!, ChildOf.to(ids[i - 1]!));
  if (burden === 'watcher') world.query(query({}, { changed: [Unit] }));
  const history = new History(world, { capacity: 8 });
  const [first, last] = [ids[0]!, ids[size - 1]!];
  let tick = 0;
  return {
    step() {
      world.set(last, Unit, { x: world.get(last, Unit)!.x + 1 });
      history.record(++tick);
      world.despawn(first);
      world.set(last, Unit, { x: -1 });
      history.rewind(tick);
    },
    read: () => ids.map((id) => world.get(id, Unit)!.x),
  };
}
