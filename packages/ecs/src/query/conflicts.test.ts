import { App, Stage, system } from '@orrery/app';
import { ecsPlugin, maybe, mut, query } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Frozen, Health, Position, Velocity } from '../../test/support.js';

const add = (a, b, options) => () =>
  new App().addPlugins(ecsPlugin()).addSystems(
    Stage.Update,
    system('pair', { a, b }, () => {}, options),
  );
const writes = (filter) => query({ pos: mut(Position) }, filter);
const reads = (filter) => query({ pos: Position }, filter);

describe('two queries of one system', () => {
  it('are refused when one could write what the other reads, with both named and the fixes', () => {
    expect(add(writes(), reads())).toThrow(
      expect.objectContaining({
        code: 'ORRERY_ECS_QUERY_CONFLICT',
        message: expect.stringMatching(/"pair".*"Position".*"a" and "b"/),
        help: expect.stringMatching(/without.*allowConflicts: true/),
      }),
    );
    expect(codeOf(add(query({ pos: maybe(Position) }), writes()))).toBe('QUERY_CONFLICT');
    expect(codeOf(add(writes({ anyOf: [Frozen, Health] }), reads({ without: [Frozen] })))).toBe(
      'QUERY_CONFLICT',
    );
  });

  it.each([
    ['only read', reads(), reads()],
    ['touch different components', writes(), query({ vel: mut(Velocity) }, { changed: [Position] })],
    ['are kept apart by without', writes({ with: [Frozen] }), reads({ without: [Frozen] })],
    [
      'are kept apart by all of an anyOf',
      writes({ without: [Frozen, Health] }),
      reads({ anyOf: [Frozen, Health] }),
    ],
    ['are allowed to conflict', writes(), reads(), { allowConflicts: true }],
  ])('are accepted when they %s', (_, a, b, options) => {
    expect(codeOf(add(a, b, options))).toBe('no error');
  });
});
