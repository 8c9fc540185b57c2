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
  const codes = new Set(findNodes(statement, isCode).map(({ text }) => text));
  return Array.from(codes, (code) => ({ code, meaning, help }));
}

/** Reads the error codes out of a package's source. */
export function readCatalogue({ folder, path, manifest }: Package): Catalogue {
  const prefix = `ORRERY_${folder
    .replace(/-orrery$/, '')
    .replaceAll('-', '_')
    .toUpperCase()}_`;
  const sources = sourcesOf(path);
  const entries = sources
    .filter(({ fileName }) => ERRORS_FILE.test(fileName))
    .flatMap(({ statements }) => statements.flatMap(entriesOf))
    .sort((a, b) => (a.code < b.code ? -1 : 1));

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
