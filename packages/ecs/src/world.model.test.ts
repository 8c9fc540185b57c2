import fc from 'fast-check';
import { describe, it } from 'vitest';
import { Trial } from '../test/trial.js';

describe('a world agrees with a naive model', () => {
  it.each([
    ['with table components alone', {}],
    ['with sparse components and relations', { sparse: true, links: true }],
    ['with observers that change it', { observers: true }],
    ['with disabled entities and the checks', { links: true, disabled: true, checks: true }],
    ['with everything at once', { sparse: true, links: true, observers: true, disabled: true }],
  ])(
    '%s',
    (_, features) => {
      fc.assert(
        fc.property(fc.nat(), (seed) => new Trial(seed, features).run(120)),
        { seed: 1, numRuns: Number(process.env.MODEL_RUNS ?? 30), endOnFailure: true },
      );
    },
    600_000,
  );
});
