import type { Label, Source } from '@orrery/diagnostics';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { brokenManifest } from '../errors.js';
import { Document, type Path } from './document.js';

/** Parses JSON as strictly as package managers do. Positions are worked out only for a diagnostic. */
export function parseJson(source: Source): Document {
  let value: unknown;
  try {
    value = JSON.parse(source.text);
  } catch {
    const labels = syntaxTree(source.text).errors.slice(0, 1).map(toLabel);
    throw brokenManifest('is not valid JSON', { source, labels }, adviceFor(source.text));
  }
  return new Document(source, value, (path) => locate(syntaxTree(source.text).root, path));
}

function adviceFor(text: string): string {
  if (text.trim() === '') return 'The file is empty. Restore it, or write {} in it.';
  if (text.includes('\ufffd')) return 'It is not UTF-8 either, which may be the cause. Save it as UTF-8.';
  return 'JSON needs straight double quotes, and allows no comments or trailing commas.';
}

function syntaxTree(text: string): { root?: Node; errors: ParseError[] } {
  const errors: ParseError[] = [];
  try {
    return { root: parseTree(text, errors, { disallowComments: true }), errors };
  } catch {
    // The parser recurses, so extreme nesting exhausts the stack. The file can still be named.
    return { errors };
  }
}

function toLabel({ error, offset, length }: ParseError): Label {
  const words = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  return { start: offset, end: offset + length, message: words.toLowerCase() };
}

function locate(root: Node | undefined, path: Path): Label | undefined {
  let node = root;
  for (const key of path) {
    // Of two equal keys, JSON.parse keeps the last.
    node =
      typeof key === 'number'
        ? node?.children?.[key]
        : node?.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
  }
  const entry = node?.parent?.type === 'property' ? node.parent : node;
  return entry && { start: entry.offset, end: entry.offset + entry.length };
}
