import { Diagnostic, type DiagnosticOptions } from '@orrery/diagnostics';
import type { Excerpt } from './files/document.js';
import type { Edge } from './graph/edges.js';
import type { Dependency, Package } from './workspace/manifest.js';

/** The command line of the graph demo has an unknown option, or options that conflict. */
export function badArguments(problem: string): Diagnostic {
  return new Diagnostic(problem, {
    code: 'ORRERY_GRAPH_BAD_ARGUMENTS',
    help: 'Usage: graph [DIR] [--json | --mermaid]',
  });
}

/** Neither the directory nor any of its parents is the root of a workspace. */
export function noWorkspace(directory: string): Diagnostic {
  return new Diagnostic(`No workspace encloses ${directory}.`, {
    code: 'ORRERY_GRAPH_NO_WORKSPACE',
    help: 'Name a directory at or below a pnpm-workspace.yaml, or a package.json with "workspaces".',
  });
}

/** A directory or a manifest could not be read, or a manifest is over the size limit. */
export function unreadable(path: string, reason: string): Diagnostic {
  return new Diagnostic(`Cannot read ${path}: ${reason}.`, {
    code: 'ORRERY_GRAPH_UNREADABLE',
    help: 'Check the path and its permissions.',
  });
}

/** A manifest is not valid JSON or YAML, or one of its fields has the wrong type. */
export function brokenManifest(problem: string, excerpt: Excerpt, help: string): Diagnostic {
  return new Diagnostic(`${excerpt.source.name} ${problem}.`, {
    code: 'ORRERY_GRAPH_BROKEN_MANIFEST',
    help,
    ...excerpt,
  });
}

/** More than one manifest of the workspace has a problem. */
export function severalProblems(problems: readonly unknown[]): Diagnostic {
  return new Diagnostic(`${problems.length} manifests have problems.`, {
    code: 'ORRERY_GRAPH_SEVERAL_PROBLEMS',
    help: 'Fix each one, or leave its package out with a "!" pattern.',
    related: problems,
  });
}

/** A warning: the workspace's patterns match no package. */
export function emptyWorkspace(directory: string): Diagnostic {
  return new Diagnostic(`The workspace at ${directory} has no packages.`, {
    code: 'ORRERY_GRAPH_EMPTY_WORKSPACE',
    severity: 'warning',
    help: 'List their folders under "packages" in pnpm-workspace.yaml or, without that file, "workspaces" in package.json.',
  });
}

/** Points at a dependency, or at the override, extension or catalogue entry that gives its specifier. */
function excerptOf(from: Package, { kind, name, setBy }: Dependency, message: string): Excerpt {
  return setBy ? setBy.document.excerpt(setBy.path, message) : from.manifest.excerpt([kind, name], message);
}

/** Two packages of an npm or Yarn workspace have the same name, which those refuse. */
export function duplicateName(name: string, first: Package, second: Package): Diagnostic {
  const code = 'ORRERY_GRAPH_DUPLICATE_NAME';
  return new Diagnostic(`Two packages are named "${name}".`, {
    code,
    help: `Change "name" in ${first.path} or in ${second.path}, or leave one of them out of "workspaces".`,
    ...second.manifest.excerpt(['name'], 'named again here'),
    related: [
      new Diagnostic('The other one.', { code, severity: 'advice', ...first.manifest.excerpt(['name']) }),
    ],
  });
}

/** A warning: a dependency fits two packages of a pnpm workspace that have the same name and version. */
export function ambiguousName(
  from: Package,
  dependency: Dependency,
  chosen: Package,
  other: Package,
): Diagnostic {
  return new Diagnostic(`Both ${other.path} and ${chosen.path} are named "${chosen.name}".`, {
    code: 'ORRERY_GRAPH_AMBIGUOUS_NAME',
    severity: 'warning',
    help: 'Give them different names, or name the one that you mean by its path, as in "workspace:../folder".',
    ...excerptOf(from, dependency, `pnpm links ${chosen.path}`),
  });
}

/** A `workspace:` dependency names a package that the workspace does not have. */
export function missingPackage(from: Package, dependency: Dependency): Diagnostic {
  return new Diagnostic(`"${from.name}" depends on "${dependency.name}", which is not in the workspace.`, {
    code: 'ORRERY_GRAPH_MISSING_PACKAGE',
    help: "Check the spelling, and that the workspace's patterns include that package.",
    ...excerptOf(from, dependency, 'no such package'),
  });
}

/** A warning: a `catalog:` dependency has no entry in its catalogue, so it is taken to accept any version. */
export function missingCatalogEntry(from: Package, dependency: Dependency): Diagnostic {
  return new Diagnostic(`"${from.name}" takes "${dependency.name}" from a catalogue that does not list it.`, {
    code: 'ORRERY_GRAPH_MISSING_CATALOG_ENTRY',
    severity: 'warning',
    help: 'Add it under "catalog" or "catalogs" in pnpm-workspace.yaml or .yarnrc.yml. Until then an install fails.',
    ...excerptOf(from, dependency, 'no such entry'),
  });
}

/** A warning: a range excludes the workspace's own version of a package, so it comes from a registry. */
export function versionMismatch(
  from: Package,
  dependency: Dependency,
  { name, version }: Package,
): Diagnostic {
  return new Diagnostic(`"${from.name}" does not use the workspace's "${name}", so it need not follow it.`, {
    code: 'ORRERY_GRAPH_VERSION_MISMATCH',
    severity: 'warning',
    help: `If it should, write "workspace:*" for pnpm and Yarn 2 or later, and otherwise "^${version}".`,
    ...excerptOf(from, dependency, `excludes the workspace's ${version}`),
  });
}

/** A warning: a `workspace:` range excludes the version of the package that it names. The order still follows it. */
export function workspaceRangeMismatch(
  from: Package,
  dependency: Dependency,
  { name, version }: Package,
): Diagnostic {
  return new Diagnostic(`"${from.name}" asks for a version of "${name}" that the workspace does not have.`, {
    code: 'ORRERY_GRAPH_WORKSPACE_RANGE',
    severity: 'warning',
    help: 'Widen the range, or write "workspace:*". Until then an install fails.',
    ...excerptOf(from, dependency, `excludes the workspace's ${version ?? '0.0.0'}`),
  });
}

/** A warning: a pnpmfile has a `readPackage` hook, which can change dependencies and which the demo does not run. */
export function hooksNotRun(file: string): Diagnostic {
  return new Diagnostic(`The readPackage hook in ${file} was not run, so the order may differ from pnpm's.`, {
    code: 'ORRERY_GRAPH_HOOKS_NOT_RUN',
    severity: 'warning',
    help: 'If it changes dependencies between members, say that with "overrides" or "packageExtensions" instead.',
  });
}

/** Packages need each other through `dependencies` or `optionalDependencies`, so none can be built first. */
export function dependencyCycle(cycle: readonly Edge[]): Diagnostic {
  return cycleDiagnostic('Packages depend on each other', cycle, {
    code: 'ORRERY_GRAPH_CYCLE',
    help: 'Remove one of these dependencies, or move what they share into a new package.',
  });
}

/** A warning: a dev or peer dependency closes a cycle, so the build order ignores it. */
export function weakCycle(cycle: readonly Edge[]): Diagnostic {
  return cycleDiagnostic('A dev or peer dependency closes a cycle', cycle, {
    code: 'ORRERY_GRAPH_WEAK_CYCLE',
    severity: 'warning',
    help: 'The build order ignores this dependency.',
  });
}

function cycleDiagnostic(lead: string, cycle: readonly Edge[], options: DiagnosticOptions): Diagnostic {
  const excerpt = ({ from, dependency }: Edge): Excerpt =>
    excerptOf(from, dependency, `in ${dependency.kind}`);
  const step = (edge: Edge): Diagnostic =>
    new Diagnostic(`"${edge.from.name}" depends on "${edge.to.name}".`, {
      code: options.code,
      severity: 'advice',
      ...excerpt(edge),
    });
  const names = [...cycle, cycle[0]!].map(({ from }) => from.name);
  return new Diagnostic(`${lead}: ${names.join(' -> ')}.`, {
    ...options,
    ...excerpt(cycle[0]!),
    related: cycle.slice(1).map(step),
  });
}
