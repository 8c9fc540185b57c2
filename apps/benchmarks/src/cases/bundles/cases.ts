import { type Case, type Entrant, entrantsOf } from '../../harness/case.js';

function exportsOf(specifier: string, names?: readonly string[]): Entrant {
  const library = specifier.startsWith('@orrery/') ? 'orrery' : specifier;
  const entrant = entrantsOf(library, () => import('./bundle-size.js'));
  return entrant((m) => m.bundleSize(specifier, names), names ? undefined : 'whole');
}

function bundleCase(name: string, what: string, bound: number, entrants: readonly Entrant[]): Case {
  return {
    name,
    summary: `${what}, minified and gzipped`,
    size: 1,
    unit: 'B',
    per: 'bundle',
    maxRounds: 1,
    entrants,
    targets: [{ kind: 'limit', subject: 'orrery', bound }],
  };
}

/** What a browser downloads. */
export const bundleCases: readonly Case[] = [
  bundleCase('bundle_signal', 'Signal alone', 1500, [
    exportsOf('@orrery/events', ['Signal']),
    exportsOf('eventemitter3', ['EventEmitter']),
    exportsOf('tseep', ['EventEmitter']),
  ]),
  bundleCase('bundle_app', 'App, Stage and system', 10_000, [
    exportsOf('@orrery/app', ['App', 'Stage', 'system']),
  ]),
  bundleCase('bundle_world', 'World, component, query and mut', 12_000, [
    exportsOf('@orrery/ecs', ['World', 'component', 'query', 'mut']),
    exportsOf('koota'),
    exportsOf('bitecs'),
  ]),
];
