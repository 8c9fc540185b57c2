import { Diagnostic, isDiagnostic } from '@orrery/diagnostics';
import { expect, it } from 'vitest';

it('is an error that carries its details', () => {
  const cause = new Error('inner');
  const error = new Diagnostic('Broken.', { code: 'X_BROKEN', help: 'Mend it.', cause });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ message: 'Broken.', code: 'X_BROKEN', help: 'Mend it.', severity: 'error' });
  expect(error.cause).toBe(cause);
  expect(error.stack).toMatch(/^Diagnostic: Broken\./);
});

it('has no cause unless it was given one', () => {
  expect('cause' in new Diagnostic('Broken.', { code: 'X' })).toBe(false);
});

it('is recognised when another copy of the package made it', async () => {
  const copy = await import('./diagnostic.js');
  const error = new copy.Diagnostic('Broken.', { code: 'X' });
  expect(error).not.toBeInstanceOf(Diagnostic);
  expect(isDiagnostic(error)).toBe(true);
});

it.each([[null], [undefined], ['text'], [new Error('x')], [{ name: 'Diagnostic', code: 'X', message: 'x' }]])(
  'does not take %o for a diagnostic',
  (value) => expect(isDiagnostic(value)).toBe(false),
);

it('lets a subclass assign its name, as any error does', () => {
  class ParseError extends Diagnostic {
    constructor() {
      super('Bad.', { code: 'PARSE' });
      this.name = 'ParseError';
    }
  }
  expect([new ParseError().name, new Diagnostic('Bad.', { code: 'X' }).name]).toEqual([
    'ParseError',
    'Diagnostic',
  ]);
});
