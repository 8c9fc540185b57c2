import semver from 'semver';
import type { Dependency, Package } from '../workspace/manifest.js';

/** A version, a range or a tag, perhaps behind an `npm:` alias. */
export interface RegistryRequest {
  readonly from: 'registry';
  /** The name that it is listed and installed under. */
  readonly key: string;
  /** The package that it asks for. */
  readonly name: string;
  readonly range: string;
  /** Whether the specifier names the package, as `npm:name@1` does. */
  readonly aliased: boolean;
}

/** What a dependency's specifier asks for. */
export type Request =
  | RegistryRequest
  | { readonly from: 'workspace'; readonly name: string; readonly range: string }
  | { readonly from: 'folder'; readonly path: string }
  | { readonly from: 'elsewhere' };

/** Splits `name@range`, where the name may have a scope and the range may be missing. */
export function splitSelector(selector: string): { name: string; range: string | undefined } {
  const at = selector.indexOf('@', 1);
  return at < 0
    ? { name: selector, range: undefined }
    : { name: selector.slice(0, at), range: selector.slice(at + 1) };
}

/** Reads a specifier. The protocols of all package managers are understood, whichever is in use. */
export function parseRequest({ name: key, specifier }: Dependency): Request {
  const [, protocol, rest = specifier] = /^([a-z+]+):(.*)$/s.exec(specifier) ?? [];
  switch (protocol) {
    case 'workspace': {
      const { name, range } = splitSelector(rest);
      const isAlias = range !== undefined && !/^[./]|^[^@].*\//.test(name);
      const wanted = isAlias ? range : rest;
      return {
        from: 'workspace',
        name: isAlias ? name : key,
        range: ['', '^', '~'].includes(wanted) ? '*' : wanted,
      };
    }
    case 'file':
    case 'link':
    case 'portal':
      return { from: 'folder', path: rest };
    case 'npm': {
      if (semver.validRange(rest))
        return { from: 'registry', key, name: key, range: rest || '*', aliased: false };
      const { name, range } = splitSelector(rest);
      return { from: 'registry', key, name, range: range || '*', aliased: true };
    }
    case undefined:
      if (/^(\.\.?([/\\]|$)|\/)/.test(rest)) return { from: 'folder', path: rest };
      // "user/repository" is on GitHub.
      if (/[:/]/.test(rest)) return { from: 'elsewhere' };
      return { from: 'registry', key, name: key, range: rest || '*', aliased: false };
    default:
      return { from: 'elsewhere' };
  }
}

/** Whether a range takes a version. A tag takes none, and a prerelease needs a range that names one. */
export function satisfies(version: string | undefined, range: string): boolean {
  return version !== undefined && semver.satisfies(version, range, { loose: true });
}

/** Whether some version lies in both ranges. Anything that is no range meets only itself. */
export function intersects(a: string, b: string): boolean {
  return (
    a === b || (semver.validRange(a) !== null && semver.validRange(b) !== null && semver.intersects(a, b))
  );
}

/** The member with the highest version that a range takes, where `*` and a tag take any. Of equals, the last. */
export function highest(members: readonly Package[], range: string): Package | undefined {
  const takesAny = range === '*' || semver.validRange(range, { loose: true }) === null;
  const versionOf = ({ version }: Package): string => semver.valid(version, { loose: true }) ?? '0.0.0';
  return members
    .filter((member) => takesAny || satisfies(versionOf(member), range))
    .sort((a, b) => semver.compare(versionOf(a), versionOf(b)))
    .at(-1);
}
