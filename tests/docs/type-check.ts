import { join, posix } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/workspace/layout.js';
import type { Example } from './examples.js';

/** Where an example is taken to be, so that it resolves packages as tests/ does. Nothing is written there. */
function folderOf({ page, entry }: Example): string {
  return join(root, 'tests', '.examples', page, String(entry.line)).replaceAll('\\', '/');
}

/**
 * Puts all the examples in one program, and returns a function that gives the type errors of one.
 * `against` says whether `@orrery/*` means the source, or the built declarations that users get.
 */
export function createTypeChecker(
  examples: readonly Example[],
  against: 'source' | 'declarations',
): (example: Example) => string[] {
  const config = join(root, against === 'source' ? 'tsconfig.json' : 'tsconfig.base.json');
  const settings = { ...ts.readConfigFile(config, ts.sys.readFile).config, include: [] };
  const { options } = ts.parseJsonConfigFileContent(settings, ts.sys, root, {}, config);

  // Plain `strict`, as most users have it.
  options.noUncheckedIndexedAccess = false;

  const texts = new Map(
    examples.flatMap((example) =>
      example.files.map(({ name, text }) => [`${folderOf(example)}/${name}`, text]),
    ),
  );
  const folders = new Set(Array.from(texts.keys(), (path) => posix.dirname(path)));
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  host.directoryExists = (path) => folders.has(path) || ts.sys.directoryExists(path);

  const entryOf = (example: Example): string => `${folderOf(example)}/${example.entry.name}`;
  const program = ts.createProgram(examples.map(entryOf), options, host);

  return (example) => {
    const file = program.getSourceFile(entryOf(example))!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      (problem) => {
        const line = example.entry.line + 1 + file.getLineAndCharacterOfPosition(problem.start ?? 0).line;
        return `${example.page}:${line}: ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`;
      },
    );
  };
}
