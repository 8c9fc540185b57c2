import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/workspace/layout.js';

/** Parses a file. Its `fileName` is the path from the repository's top folder. */
function parseFile(path: string): ts.SourceFile {
  const name = relative(root, path).replaceAll('\\', '/');
  return ts.createSourceFile(name, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
}

/** The source files of a package, without its tests. */
export function sourcesOf(packagePath: string): ts.SourceFile[] {
  const folder = join(packagePath, 'src');
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !/\.test(-d)?\.ts$/.test(name))
    .sort()
    .map((name) => parseFile(join(folder, name)));
}

/** Every node under `node` that passes the test, in source order. */
export function findNodes<T extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (child: ts.Node): void => {
    if (test(child)) found.push(child);
    ts.forEachChild(child, visit);
  };
  visit(node);
  return found;
}
