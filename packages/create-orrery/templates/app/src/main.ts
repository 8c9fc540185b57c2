import { App, runLoop } from '@orrery/app';
import { runMain } from '@orrery/app/node';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, query, World } from '@orrery/ecs';
import { Height, Landed, physicsPlugin } from './physics.js';

const app = new App()
  .addPlugins(ecsPlugin(), computePlugin(), physicsPlugin({ gravity: 9.81 }))
  .setRunner(runLoop());

const world = app.resource(World);
for (const y of [1, 2, 5]) world.spawn(Height({ y }));
const balls = world.query(query({ h: Height }));

app.on(Landed, ({ speed }) => {
  console.log(`A ball landed at ${speed.toFixed(1)} m/s.`);
  if (balls.count === 0) app.exit(0);
});

await runMain(app);
