import type { Source } from '@orrery/diagnostics';
import JSON5 from 'json5';
import { brokenManifest } from '../errors.js';
import { Document } from './document.js';

/** Parses JSON5. Its parser gives a position for a syntax error, but none for a value. */
export function parseJson5(source: Source): Document {
  let value: unknown;
  try {
    value = JSON5.parse(source.text);
  } catch (error) {
    const { lineNumber, columnNumber } = error as { lineNumber: number; columnNumber: number };
    const linesAbove = source.text.split('\n', lineNumber - 1);
    const start = linesAbove.reduce((sum, line) => sum + line.length + 1, Math.max(0, columnNumber - 1));
    const excerpt = { source, labels: [{ start, end: start + 1 }] };
    throw brokenManifest('is not valid JSON5', excerpt, 'Look for a missing comma, quote or bracket here.');
  }
  return new Document(source, value, () => undefined);
}
