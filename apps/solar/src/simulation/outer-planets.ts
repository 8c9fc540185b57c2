import type { BodyValues } from './bodies.js';

/**
 * The Sun and the four giant planets, with the figures of the n-body problem of the Computer Language
 * Benchmarks Game. Lengths are in AU and times in years, which with G = 1 makes the Sun's mass 4π².
 */
export const OUTER_PLANETS: readonly BodyValues[] = [
  {
    name: 'Sun',
    mass: 39.47841760435743,
    x: 0,
    y: 0,
    z: 0,
    vx: -0.00038766340719874267,
    vy: -0.0032753590371765707,
    vz: 0.000023935734080003,
  },
  {
    name: 'Jupiter',
    mass: 0.03769367487038949,
    x: 4.841431442464721,
    y: -1.1603200440274284,
    z: -0.10362204447112311,
    vx: 0.606326392995832,
    vy: 2.81198684491626,
    vz: -0.02521836165988763,
  },
  {
    name: 'Saturn',
    mass: 0.011286326131968767,
    x: 8.34336671824458,
    y: 4.124798564124305,
    z: -0.4035234171143214,
    vx: -1.0107743461787924,
    vy: 1.8256623712304119,
    vz: 0.008415761376584154,
  },
  {
    name: 'Uranus',
    mass: 0.0017237240570597112,
    x: 12.894369562139131,
    y: -15.111151401698631,
    z: -0.22330757889265573,
    vx: 1.0827910064415354,
    vy: 0.8687130181696082,
    vz: -0.010832637401363636,
  },
  {
    name: 'Neptune',
    mass: 0.0020336868699246304,
    x: 15.379697114850917,
    y: -25.919314609987964,
    z: 0.17925877295037118,
    vx: 0.979090732243898,
    vy: 0.5946989986476762,
    vz: -0.034755955504078104,
  },
];
