import { App, runAnimationFrames, Stage, system, Time } from '@orrery/app';
import { Compute, computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { flockPlugin } from './flock.js';
import { viewPlugin } from './view.js';

const count = 100_000;
const canvas = document.querySelector('canvas')!;
const status = document.querySelector('#status')!;

let frameSeconds = 1 / 60;
const showStatus = system('showStatus', { compute: Compute, time: Time }, ({ compute, time }) => {
  frameSeconds += (time.realDelta - frameSeconds) / 20;
  const threads = compute.threads === 1 ? '1 thread' : `${compute.threads} threads`;
  status.textContent = `${count.toLocaleString('en')} boids · ${threads} · ${Math.round(1 / frameSeconds)} fps`;
});

try {
  await new App()
    .addPlugins(ecsPlugin(), computePlugin(), flockPlugin({ count }), viewPlugin({ canvas, count }))
    .addSystems(Stage.Last, showStatus)
    .run(runAnimationFrames());
} catch (error) {
  status.textContent = `The flock has stopped. ${error}`;
  reportError(error);
}
