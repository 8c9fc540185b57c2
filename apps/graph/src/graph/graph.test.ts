import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { graph, orderOf, workspace } from '../../test/workspace.js';
import { buildOrder } from './order.js';

describe.concurrent('the program', () => {
  it('follows every kind of dependency and every way to name a member', async () => {
    const a = {
      dependencies: { b: '^1.0.0', c: 'workspace:*', alias: 'workspace:d@*', outside: '1', z: 'npm:other@1' },
      optionalDependencies: { one: 'workspace:../e', two: 'file:..\\f' },
      peerDependencies: { g: 'catalog:' },
      devDependencies: { h: '*', root: 'workspace:*' },
    };
    const others = {
      b: { version: '1.2.0' },
      c: {},
      d: {},
      e: {},
      f: {},
      g: {},
      h: { version: '1.0.0-rc.1' },
      z: {},
    };
    expect(await orderOf(workspace({ a, ...others }))).toEqual([...'bcdefghaz']);
  });

  it("warns of a range that excludes the workspace's version, and sees no cycle in it", async () => {
    const cwd = workspace({
      a: { dependencies: { b: '^1' } },
      b: { version: '2.0.0', dependencies: { a: '*' } },
    });
    const stderr = expect.stringMatching(/^warning ORRERY_GRAPH_VERSION_MISMATCH/);
    expect(await graph(cwd)).toEqual({ code: 0, stdout: '{"order":["a","b"]}\n', stderr });
  });

  it('refuses a workspace: dependency that is not there', async () => {
    const { code, stderr } = await graph(workspace({ a: { dependencies: { b: 'workspace:*' } } }));
    expect([code, stderr]).toEqual([1, expect.stringMatching(/MISSING_PACKAGE.*package.json:4:5/s)]);
  });

  it('points at each step of a cycle', async () => {
    const cwd = workspace({
      a: { dependencies: { b: '*' } },
      b: { dependencies: { a: '*' }, devDependencies: { a: '*' } },
    });
    const report = /ORRERY_GRAPH_CYCLE.*a -> b -> a.*a.package.json:4:5.*b.package.json:4:5/s;
    expect(await graph(cwd)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(report) });
  });

  it('warns of a cycle that dev and peer dependencies close, and gives up the dev one', async () => {
    const cwd = workspace({ a: { devDependencies: { b: '*' } }, b: { peerDependencies: { a: '*' } } });
    const stderr = expect.stringMatching(/^warning ORRERY_GRAPH_WEAK_CYCLE.*a -> b -> a/);
    expect(await graph(cwd)).toEqual({ code: 0, stdout: '{"order":["a","b"]}\n', stderr });
  });
});

describe('the order', () => {
  const manifest = { excerpt: () => ({}) };
  function graphOf(size, links) {
    const nodes = Array.from({ length: size }, (_, name) => ({ name, manifest }));
    const edges = links.map(([from, to, kind]) => ({
      from: nodes[from],
      to: nodes[to],
      dependency: { kind },
    }));
    const leaving = new Map(nodes.map((node) => [node, []]));
    for (const edge of edges) leaving.get(edge.from).push(edge);
    return { edges, leaving };
  }
  function hasCycle(edges) {
    const rest = edges.filter(({ to }) => edges.some(({ from }) => from === to));
    return rest.length < edges.length ? hasCycle(rest) : rest.length > 0;
  }

  it('fails only for a cycle of dependencies, and ignores only weak edges that lie on a cycle', () => {
    const kind = fc.constantFrom('dependencies', 'devDependencies', 'peerDependencies');
    const links = fc.array(fc.tuple(fc.nat(6), fc.nat(6), kind), { maxLength: 20, size: 'max' });
    const property = fc.property(links, (list) => {
      const { edges, leaving } = graphOf(7, list);
      const ignored = new Set();
      const run = () =>
        buildOrder(leaving, (cycle) => {
          expect(cycle.map(({ to }) => to)).toEqual([...cycle.slice(1), cycle[0]].map(({ from }) => from));
          expect(cycle[0].dependency.kind).not.toBe('dependencies');
          ignored.add(cycle[0]);
        });
      if (hasCycle(edges.filter(({ dependency }) => dependency.kind === 'dependencies'))) {
        expect(run).toThrow('depend on each other');
        return;
      }
      const order = run();
      expect(order).toHaveLength(7);
      for (const { from, to } of edges.filter((edge) => !ignored.has(edge))) {
        expect(order.indexOf(to)).toBeLessThan(order.indexOf(from));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('follows a chain of 50,000 packages', () => {
    const links = Array.from({ length: 49_999 }, (_, index) => [index, index + 1, 'dependencies']);
    expect(buildOrder(graphOf(50_000, links).leaving, expect.fail)[0].name).toBe(49_999);
  });
});
