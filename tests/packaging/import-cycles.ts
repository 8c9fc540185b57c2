import { posix } from 'node:path';
import ts from 'typescript';

/** The files of the same package that a file loads. Only `import type` and `export type` vanish in the build. */
function runTimeImportsOf({ fileName, statements }: ts.SourceFile): string[] {
  return statements.flatMap((statement) => {
    const isImport = ts.isImportDeclaration(statement);
    if (!isImport && !ts.isExportDeclaration(statement)) return [];
    if (isImport ? statement.importClause?.isTypeOnly : statement.isTypeOnly) return [];
    const specifier = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
    if (!specifier?.startsWith('.')) return [];
    return posix.join(posix.dirname(fileName), specifier).replace(/\.js$/, '.ts');
  });
}

/** At least one cycle of each group of files that load each other, as `a.ts → b.ts → a.ts`. */
export function findImportCycles(sources: readonly ts.SourceFile[]): string[] {
  const imports = new Map(sources.map((source) => [source.fileName, runTimeImportsOf(source)]));
  const finished = new Set<string>();
  const cycles = new Set<string>();

  function visit(file: string, path: readonly string[]): void {
    if (path.includes(file)) cycles.add([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!finished.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
      finished.add(file);
    }
  }

  for (const file of imports.keys()) visit(file, []);
  return [...cycles];
}
