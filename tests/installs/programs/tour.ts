// Touches each portable package, and runs a kernel on two threads. It must work in any runtime.
import { App } from '@orrery/app';
import { Bus, command } from '@orrery/bus';
import { Compute, kernel } from '@orrery/compute';
import { key } from '@orrery/containers';
import { isDiagnostic } from '@orrery/diagnostics';
import { component, mut, query, World } from '@orrery/ecs';
import { Signal } from '@orrery/events';
import { load, save } from '@orrery/snapshot';

const Position = component('Position', { x: 'f32' });
const positions = query({ pos: mut(Position) });
const drift = kernel('drift', positions, { dx: 'f32' }, ({ pos }, { dx }) => {
  pos.x = pos.x.add(dx);
});

const world = new World();
world.spawnMany(500_000, Position({ x: 1 }));
const compute = new Compute(world, { threads: 2 });
await compute.ready;
for (let step = 0; step < 20; step++) compute.run(drift, { dx: 0.5 });
console.log(`${compute.backend} on ${compute.threads} threads`);
await compute.close();

const copy = new World();
load(copy, save(world, [Position]), [Position]);
let sum = 0;
for (const { pos } of copy.query(positions)) sum += pos.x;

const Halve = command<number, number>('Halve');
const bus = new Bus();
bus.handle(Halve, {}, async (input) => input / 2);

const finished = new Signal<[result: number]>();
finished.subscribe((result) => console.log(`half the sum is ${result}`));
finished.emit(await bus.call(Halve, sum));

try {
  new App().resource(key<number>('Missing'));
} catch (error) {
  if (isDiagnostic(error)) console.log(error.code);
}
