import { isDiagnostic, type Label, type Severity } from '../index.js';
import { Lines } from './lines.js';
import { preview, read, readFrames, readList, readText, shorten } from './value.js';

const MAX_REPORTS = 500;
const MAX_DEPTH = 128;
const MAX_LABELS = 20;

/** A label that lies within its source, with the position of its start counted from 1. */
export interface Span extends Label {
  readonly line: number;
  readonly column: number;
}

/** A source and the spans to show in it. */
export interface Excerpt {
  readonly name: string;
  readonly labels: readonly Span[];
  readonly omitted?: number;
  readonly lines: Lines;
}

/** A thrown value as a finite tree of checked data. Without `lines`, this is the JSON form. */
export interface Report {
  name?: string;
  code?: string;
  severity: Severity;
  message: string;
  help?: string;
  url?: string;
  source?: Excerpt;
  stack?: string[];
  related?: Report[];
  /** How many related values were left out. */
  omitted?: number;
  cause?: Report;
}

/** Reads one thrown value, whatever it is and whatever it refers to. */
export class ReportReader {
  readonly #stack: boolean | undefined;
  readonly #ancestors = new Set<unknown>();
  readonly #lines = new Map<string, Lines>();
  #remaining = MAX_REPORTS;

  constructor(stack: boolean | undefined) {
    this.#stack = stack;
  }

  read(value: unknown): Report {
    this.#remaining--;
    if (this.#ancestors.has(value)) return note(`[circular] ${readText(value, 'message') ?? ''}`);
    if (this.#ancestors.size >= MAX_DEPTH) return note('[nested too deeply]');
    this.#ancestors.add(value);
    try {
      if (typeof read(value, 'message') === 'string') return this.#readError(value);
      if (typeof value === 'string' && value.trim() !== '') return note(shorten(value));
      return note(shorten(`Not an error: ${preview(value)}`));
    } catch {
      return note('[unreadable value]');
    } finally {
      this.#ancestors.delete(value);
    }
  }

  #readError(error: unknown): Report {
    const expected = isDiagnostic(error);
    const severity = expected ? read(error, 'severity') : undefined;
    const frames = (this.#stack ?? !expected) ? readFrames(error) : [];
    const report: Report = {
      name: expected ? undefined : (readText(error, 'name') ?? 'Error'),
      code: readText(error, 'code'),
      severity: severity === 'warning' || severity === 'advice' ? severity : 'error',
      message: readText(error, 'message') ?? '',
      stack: frames.length > 0 ? frames : undefined,
    };
    if (expected) {
      report.help = readText(error, 'help');
      report.url = readText(error, 'url');
      report.source = this.#readExcerpt(error);
    }
    // The cause goes first, so that a flood of related errors cannot crowd it out.
    const cause = read(error, 'cause');
    if (cause !== undefined) report.cause = this.read(cause);
    this.#readRelated(relatedTo(error), report);
    return report;
  }

  #readRelated(values: readonly unknown[], report: Report): void {
    const related: Report[] = [];
    while (related.length < values.length && this.#remaining > 0) {
      related.push(this.read(values[related.length]));
    }
    if (related.length > 0) report.related = related;
    if (related.length < values.length) report.omitted = values.length - related.length;
  }

  #readExcerpt(diagnostic: unknown): Excerpt | undefined {
    const source = read(diagnostic, 'source');
    const text = read(source, 'text');
    if (typeof text !== 'string') return undefined;
    const lines = this.#lines.get(text) ?? new Lines(text);
    this.#lines.set(text, lines);
    const labels = readList(diagnostic, 'labels');
    return {
      name: readText(source, 'name') ?? '',
      labels: labels.slice(0, MAX_LABELS).map((label) => readSpan(label, lines)),
      omitted: labels.length > MAX_LABELS ? labels.length - MAX_LABELS : undefined,
      lines,
    };
  }
}

function note(message: string): Report {
  return { severity: 'error', message };
}

function relatedTo(error: unknown): readonly unknown[] {
  const suppressed = read(error, 'name') === 'SuppressedError';
  const contained = suppressed
    ? [read(error, 'suppressed'), read(error, 'error')]
    : readList(error, 'errors');
  return contained.concat(readList(error, 'related'));
}

function readSpan(label: unknown, lines: Lines): Span {
  const index = (property: string, least: number): number =>
    Math.min(Math.max(Math.trunc(Number(read(label, property))) || 0, least), lines.text.length);
  const start = index('start', lines.start(0));
  const line = lines.lineAt(start);
  return {
    start,
    end: index('end', start),
    line: line + 1,
    column: start - lines.start(line) + 1,
    message: readText(label, 'message'),
  };
}
