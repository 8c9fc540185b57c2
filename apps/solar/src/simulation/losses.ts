import { definePlugin } from '@orrery/app';
import { key } from '@orrery/containers';
import { AsteroidLost } from './asteroids.js';
import { hasNumbers } from './numbers.js';

/** How many asteroids have hit a body, and how many have escaped. */
export const Losses = key('Losses', () => ({ hit: 0, escaped: 0 }), {
  is: (value) => hasNumbers(value, 'hit', 'escaped'),
});

/** Counts the asteroids that are lost. */
export const lossesPlugin = definePlugin({
  name: 'losses',
  build(app) {
    app
      .initResource(Losses)
      .registerType(Losses)
      .on(AsteroidLost, ({ fate }) => {
        app.resource(Losses)[fate]++;
      });
  },
});
