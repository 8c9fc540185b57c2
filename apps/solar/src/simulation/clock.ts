import { definePlugin, Stage, system, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import { hasNumbers } from './numbers.js';

/** The length of a step, and how far the simulation has come. Unlike `Time`, it is saved. */
export interface Clock {
  dt: number;
  steps: number;
  elapsed: number;
}

/** The simulation's clock. */
export const Clock = key<Clock>('Clock', undefined, {
  is: (value) => hasNumbers(value, 'dt', 'steps', 'elapsed') && (value as Clock).dt > 0,
});

const pace = system('pace', { clock: Clock, time: Time }, ({ clock, time }) => {
  time.fixedDelta = clock.dt;
});

const tick = system('tick', { clock: Clock }, ({ clock }) => {
  clock.steps++;
  clock.elapsed += clock.dt;
});

/** Makes each fixed step `dt` long, so `app.update(dt)` is one step. */
export const clockPlugin = definePlugin({
  name: 'clock',
  build(app, { dt }: { readonly dt: number }) {
    app
      .insertResource(Clock, { dt, steps: 0, elapsed: 0 })
      .registerType(Clock)
      .addSystems(Stage.PreUpdate, pace)
      .addSystems(Stage.FixedUpdate, tick);
  },
});
