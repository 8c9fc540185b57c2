// Draws a trace as text.
import { check } from '../errors/setup.js';
import { isError } from '../messages/built-ins.js';
import type { CallTrace } from './record.js';

const MAX_WIDTH = 120;
/** The most calls that are drawn under one caller: its first and its last ones. */
const MAX_SIBLINGS = 20;

function shorten(text: string): string {
  const line = text.slice(0, MAX_WIDTH).replace(/\p{Cc}/gu, ' ');
  return text.length > MAX_WIDTH ? `${line}…` : line;
}

function show(value: unknown): string {
  if (isError(value)) return shorten(String(value.message));
  try {
    return shorten(
      JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}n` : item)) ?? String(value),
    );
  } catch {
    return '[object]';
  }
}

function describe(trace: CallTrace): string {
  const call = shorten(trace.name) + (trace.input === undefined ? '' : `(${show(trace.input)})`);
  if (trace.outcome === 'failed') return `${call} failed: ${show(trace.error)}`;
  return `${call} ${trace.outcome}${trace.result === undefined ? '' : `: ${show(trace.result)}`}`;
}

function linesOf(trace: CallTrace): string[] {
  if (typeof trace?.name !== 'string' || !Array.isArray(trace.calls))
    throw check.badArgument('A trace', 'a result of traceOf or bus.trace', trace);
  const { calls } = trace;
  const hidden = Math.max(calls.length - MAX_SIBLINGS, 0);
  const branches = calls.toSpliced(MAX_SIBLINGS / 2, hidden).map(linesOf);
  if (hidden + trace.omitted > 0) branches.splice(MAX_SIBLINGS / 2, 0, [`… ${hidden + trace.omitted} more`]);
  const nested = branches.flatMap((lines, index) => {
    const [first, rest] = index === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return lines.map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [describe(trace), ...nested];
}

/** Draws a trace as a tree of text, one call on each line. */
export function formatTrace(trace: CallTrace): string {
  return linesOf(trace).join('\n');
}
