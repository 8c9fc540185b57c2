import { type Case, type Entrant, entrantsOf } from '../../harness/case.js';

function exportsOf(specifier: string, names?: readonly string[]): Entrant {
  const library = specifier.startsWith('@orrery/') ? 'orrery' : specifier;
  const entrant = entrantsOf(library, () => import('./bundle-size.js'));
  return entrant((m) => m.bundleSize(specifier, names), names ? undefined : 'whole');
}

function bundleCase(name: string, what: string, entrants: readonly Entrant[]): Case {
  return {
    name,
    summary: `${what}, minified and gzipped`,
    size: 1,
    unit: 'B',
    per: 'bundle',
    maxRounds: 1,
    entrants,
    targets: [],
  };
}

/** What a browser downloads. */
export const bundleCases: readonly Case[] = [
  bundleCase('bundle_signal', 'Signal alone', [
    exportsOf('@orrery/events', ['Signal']),
    exportsOf('eventemitter3', ['EventEmitter']),
    exportsOf('tseep', ['EventEmitter']),
  ]),
  bundleCase('bundle_app', 'App, Stage and system', [exportsOf('@orrery/app', ['App', 'Stage', 'system'])]),
  bundleCase('bundle_world', 'World, component, query and mut', [
    exportsOf('@orrery/ecs', ['World', 'component', 'query', 'mut']),
    exportsOf('koota'),
    exportsOf('bitecs'),
  ]),
  bundleCase('bundle_compute', 'Compute with rowKernel, and with kernel', [
    { ...exportsOf('@orrery/compute', ['Compute', 'rowKernel']), form: 'rowKernel' },
    { ...exportsOf('@orrery/compute', ['Compute', 'kernel']), form: 'kernel' },
  ]),
];
