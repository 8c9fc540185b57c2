import ts from 'typescript';
import type { Package } from '../../scripts/workspace/layout.js';
import { findNodes, sourcesOf } from '../support/sources.js';

/** An error code, as its function in a package's errors file defines it. */
export interface ErrorEntry {
  readonly code: string;
  /** The function's doc comment. */
  readonly meaning: string;
  /** The texts that its `help` can take. */
  readonly help: readonly string[];
}

export interface Catalogue {
  readonly name: string;
  readonly entries: readonly ErrorEntry[];
  /** Where the source breaks the convention that the catalogue relies on. */
  readonly problems: readonly string[];
}

const CODE = /^ORRERY_[A-Z\d]+_[A-Z\d_]*$/;
const ERRORS_FILE = /\/src\/errors(\.ts$|\/)/;

// The shared checks word their help to suit each value.
const CHECKS_HELP =
  'The message says what is needed. The help names the likely mistake, such as a missing `await`.';
const UNKNOWN_OPTION = {
  meaning: 'An object of options has a name that means nothing there.',
  help: ['Remove or rename it. The help lists the known names, and the one that was likely meant.'],
};

function isCode(node: ts.Node): node is ts.StringLiteral {
  return ts.isStringLiteral(node) && CODE.test(node.text);
}

function isCodeProperty(node: ts.Node): node is ts.PropertyAssignment {
  return (
    ts.isPropertyAssignment(node) &&
    node.name.getText() === 'code' &&
    /^['`]ORRERY_/.test(node.initializer.getText())
  );
}

/** The texts that an expression can have, with `<name>` for each part that is filled in at run time. */
function textsOf(node: ts.Expression): string[] {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [...textsOf(node.whenTrue), ...textsOf(node.whenFalse)];
  if (!ts.isTemplateExpression(node)) return [];
  const spans = node.templateSpans.map(
    ({ expression, literal }) => (ts.isIdentifier(expression) ? `<${expression.text}>` : '…') + literal.text,
  );
  return [node.head.text + spans.join('')];
}

function entriesOf(statement: ts.Statement): ErrorEntry[] {
  const documented = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]!
    : statement;
  const comment = ts.getJSDocCommentsAndTags(documented).findLast(ts.isJSDoc)?.comment;
  const meaning = (ts.getTextOfJSDocComment(comment) ?? '').replace(/\s+/g, ' ');
  const help = findNodes(statement, ts.isPropertyAssignment)
    .filter(({ name }) => name.getText() === 'help')
    .flatMap(({ initializer }) => textsOf(initializer));
  if (findNodes(statement, ts.isCallExpression).some(isCreateChecks)) help.push(CHECKS_HELP);
  const literals = findNodes(statement, isCode).filter((node) => !isUnknownOptionCode(node));
  return Array.from(new Set(literals.map(({ text }) => text)), (code) => ({ code, meaning, help }));
}

function isCreateChecks({ expression }: ts.CallExpression): boolean {
  return expression.getText() === 'createChecks';
}

function isUnknownOptionCode({ parent }: ts.StringLiteral): boolean {
  return ts.isPropertyAssignment(parent) && parent.name.getText() === 'unknownOptionCode';
}

/** The `unknownOptionCode` of `createChecks` has an entry of its own, unless another error shares the code. */
function entriesOfFiles(files: readonly ts.SourceFile[]): ErrorEntry[] {
  const entries = files.flatMap(({ statements }) => statements.flatMap(entriesOf));
  for (const { text: code } of files.flatMap((file) => findNodes(file, isCode)).filter(isUnknownOptionCode)) {
    if (!entries.some((entry) => entry.code === code)) entries.push({ code, ...UNKNOWN_OPTION });
  }
  return entries.sort((a, b) => (a.code < b.code ? -1 : 1));
}

/** Reads the error codes out of a package's source. */
export function readCatalogue({ folder, path, manifest }: Package): Catalogue {
  const prefix = `ORRERY_${folder
    .replace(/-orrery$/, '')
    .replaceAll('-', '_')
    .toUpperCase()}_`;
  const sources = sourcesOf(path);
  const entries = entriesOfFiles(sources.filter(({ fileName }) => ERRORS_FILE.test(fileName)));

  const problems = sources.flatMap((source) =>
    findNodes(source, isCodeProperty)
      .filter(({ initializer }) => !ERRORS_FILE.test(source.fileName) || !isCode(initializer))
      .map((node) => `${source.fileName}: ${node.getText()} is not a whole literal in an errors file`),
  );
  entries.forEach(({ code, meaning }, index) => {
    if (!code.startsWith(prefix)) problems.push(`${code} does not start with ${prefix}`);
    if (!meaning) problems.push(`${code} has no doc comment`);
    if (code === entries[index - 1]?.code) problems.push(`${code} is defined twice`);
  });
  return { name: manifest.name, entries, problems };
}

/** Escapes text for a table cell. Code spans are kept, but for the bar that would end the cell. */
function cell(text: string): string {
  return text
    .replace(/`[^`]*`|[<*_[\\]/g, (part) => (part.length > 1 ? part : `\\${part}`))
    .replaceAll('|', '\\|')
    .replace(/\s+/g, ' ');
}

/** The part of docs/errors.md that lists the codes. */
export function renderCatalogues(catalogues: readonly Catalogue[]): string {
  return catalogues
    .filter(({ entries }) => entries.length > 0)
    .map(({ name, entries }) =>
      [
        `## ${name}\n`,
        '| Code | Meaning | What to do |',
        '|---|---|---|',
        ...entries.map(
          ({ code, meaning, help }) => `| \`${code}\` | ${cell(meaning)} | ${help.map(cell).join('<br>')} |`,
        ),
      ].join('\n'),
    )
    .join('\n\n');
}
