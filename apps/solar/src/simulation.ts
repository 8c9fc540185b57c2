// The simulation needs nothing from Node, so the browser demo runs these same plugins.
export {
  Asteroid,
  AsteroidLost,
  allAsteroids,
  asteroidsPlugin,
  resetAsteroids,
} from './simulation/asteroids.js';
export { Body, type BodyValues, bodiesOf, bodiesPlugin, totalEnergy } from './simulation/bodies.js';
export { checksum } from './simulation/checksum.js';
export { Clock, clockPlugin } from './simulation/clock.js';
export { Extent, heaviest, type Point } from './simulation/extent.js';
export { Losses, lossesPlugin } from './simulation/losses.js';
export { orbitOf } from './simulation/orbit.js';
export { OUTER_PLANETS } from './simulation/outer-planets.js';
export { PlainLoop } from './simulation/plain-loop.js';
export { type SimulationOptions, simulationPlugins } from './simulation/plugins.js';
