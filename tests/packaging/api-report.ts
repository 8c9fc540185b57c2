import { dirname } from 'node:path';
import ts from 'typescript';
import { entryPoints, type Package } from '../../scripts/workspace/layout.js';
import { findNodes } from '../support/sources.js';

/** What a package's built declarations promise. */
export interface Api {
  /** Every export, and every type that they reach, without comments and in a stable order. */
  readonly report: string;
  /** The names that must exist at run time, for each entry point. */
  readonly values: Readonly<Record<string, string[]>>;
  readonly undocumented: readonly string[];
  readonly usingAny: readonly string[];
}

const byName = (a: ts.Symbol, b: ts.Symbol): number => (a.name < b.name ? -1 : 1);
const isAny = (node: ts.Node): node is ts.KeywordTypeNode => node.kind === ts.SyntaxKind.AnyKeyword;

/** The top-level statements that declare a symbol. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

function print(symbol: ts.Symbol): string {
  return statementsOf(symbol)
    .map((node) => node.getText())
    .join('\n')
    .replace(/\/\*\*[\s\S]*?\*\/\s*/g, '')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ *#private;\n/gm, '')
    .replace(/\b_orrery_\w+\./g, '')
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
}

function section(heading: string, declarations: readonly string[]): string {
  return `## ${heading}\n\n\`\`\`ts\n${declarations.join('\n\n')}\n\`\`\`\n`;
}

/** Reads the declarations of all the packages once, and returns a function that gives the API of one. */
export function createApiReader(packages: readonly Package[]): (of: Package) => Api {
  const roots = packages.flatMap(entryPoints).map(({ types }) => types);
  const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const original = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isValue = (symbol: ts.Symbol): boolean =>
    (original(symbol).flags & ts.SymbolFlags.Value) !== 0 &&
    !symbol.declarations?.some(ts.isTypeOnlyExportDeclaration);

  return (of) => {
    const entries = entryPoints(of).map(({ specifier, types }) => {
      const file = program.getSourceFile(types);
      if (!file) throw new Error(`${types} is not built.`);
      return {
        specifier,
        file,
        exported: checker.getExportsOfModule(checker.getSymbolAtLocation(file)!).sort(byName),
      };
    });
    const dist = `${dirname(entries[0]!.file.fileName)}/`;
    const isOwn = (symbol: ts.Symbol): boolean =>
      statementsOf(symbol).some((node) => node.getSourceFile().fileName.startsWith(dist));

    const exported = new Set(entries.flatMap((entry) => entry.exported.map(original)));
    // The loop also visits what it adds, so it ends with everything that the exports reach.
    const reached = new Set([...exported].filter(isOwn));
    for (const symbol of reached) {
      for (const name of statementsOf(symbol).flatMap((node) => findNodes(node, ts.isIdentifier))) {
        const mentioned = checker.getSymbolAtLocation(name);
        if (mentioned && isOwn(original(mentioned))) reached.add(original(mentioned));
      }
    }
    const unnamed = [...reached].filter((symbol) => !exported.has(symbol)).sort(byName);

    const describe = (symbol: ts.Symbol): string => {
      const target = original(symbol);
      if (!isOwn(target)) return `export { ${symbol.name} }; // from another package`;
      const note = isValue(target) && !isValue(symbol) ? '// Exported as a type only.\n' : '';
      const alias = target.name === symbol.name ? '' : `\nexport { ${target.name} as ${symbol.name} };`;
      return note + print(target) + alias;
    };
    const sections = entries.map((entry) => section(entry.specifier, entry.exported.map(describe)));
    if (unnamed.length > 0)
      sections.push(section('Reached by the exports, but not exported', unnamed.map(print)));

    const names = (symbols: Iterable<ts.Symbol>, test: (symbol: ts.Symbol) => boolean): string[] =>
      [...symbols].filter(test).map(({ name }) => name);
    return {
      report: [`# Public API of ${of.manifest.name}\n\nWritten by \`npm run generate\`.\n`, ...sections].join(
        '\n',
      ),
      values: Object.fromEntries(entries.map((entry) => [entry.specifier, names(entry.exported, isValue)])),
      undocumented: names(exported, (symbol) => symbol.getDocumentationComment(checker).length === 0),
      usingAny: names(reached, (symbol) =>
        statementsOf(symbol).some((node) => findNodes(node, isAny).length > 0),
      ),
    };
  };
}
