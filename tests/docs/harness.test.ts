import { afterAll, describe, expect, it } from 'vitest';
import { findCommentExamples } from './doc-comments.js';
import { findExamples } from './examples.js';
import { runExample } from './run-example.js';
import { canServe, Services } from './services.js';
import { createTypeChecker } from './type-check.js';

const services = new Services();
afterAll(() => services.close());

const block = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n\n`;
const examplesIn = (...parts) => findExamples('page.md', parts.join(''));
const runLast = (...parts) => runExample(examplesIn(...parts).at(-1), services);

describe('the example harness', () => {
  it('pairs a block with the output after it, also inside a list', () => {
    const indented = (block('ts', 'a();') + block('text output', 'one')).replace(/^(?=.)/gm, '  ');
    const examples = examplesIn('- item\n\n', indented, block('ts', 'b();'), block('text', 'prose'));
    expect(examples.map(({ entry, output }) => [entry.line, entry.text, output])).toEqual([
      [3, 'a();\n', 'one\n'],
      [11, 'b();\n', undefined],
    ]);
  });

  it('refuses marks that it would not act on', () => {
    expect(() => examplesIn(block('ts needs=redis', ''))).toThrow('page.md:1: "needs=redis"');
    expect(() => examplesIn(block('ts file=../a.ts', ''))).toThrow('page.md:1: "file=../a.ts"');
    expect(() => examplesIn(block('ts', ''), 'It prints:\n', block('text output', ''))).toThrow('page.md:6');
  });

  it('finds the examples of doc comments, at their lines of the file', () => {
    const comment = (text) => `  /**\n${text.trimEnd().replace(/^/gm, '   * ')}\n   */\n`;
    const example = `Adds.\n@example\n${block('ts', 'if (a)\n  b(2 * 3);')}${block('text output', '6')}`;
    const found = findCommentExamples('a.ts', `class A {\n${comment(example)}  add() {}\n}`);
    expect(found.map(({ entry, output }) => [entry.line, entry.text, output])).toEqual([
      [5, 'if (a)\n  b(2 * 3);\n', '6\n'],
    ]);
    expect(() => findCommentExamples('a.ts', comment('@example\nadd(1);'))).toThrow('a.ts:2');
  });

  it('reports a type error at its line of the page', () => {
    const examples = examplesIn(
      block('ts file=src/one.ts', 'export const one = 1;'),
      block('ts', "import { one } from './src/one.js';\nconst text: string = one;"),
    );
    expect(examples.map(createTypeChecker(examples, 'source'))).toEqual([
      [],
      ["page.md:7: Type 'number' is not assignable to type 'string'."],
    ]);
  });

  it('gives a block the latest version of each named file', async () => {
    const printed = await runLast(
      block('ts file=n.ts', 'export const n: number = 1;'),
      block('ts file=n.ts', 'export const n: number = 2;'),
      block('ts', "import { n } from './n.js';\nconsole.log(n);"),
    );
    expect(printed).toBe('2\n');
  });

  it('compiles the JSX of a tsx block', async () => {
    const printed = await runLast(
      block('tsx file=title.tsx', 'export const title = <h1>Hello</h1>;'),
      block('ts', "import { title } from './title.js';\nconsole.log(title.type);"),
    );
    expect(printed).toBe('h1\n');
  });

  it('fails a block that throws, and a test block whose test fails', async () => {
    await expect(runLast(block('ts', "throw new Error('broken');"))).rejects.toThrow('broken');
    const test = "import { expect, it } from 'vitest';\nit('adds', () => expect(1 + 1).toBe(3));";
    await expect(runLast(block('ts file=a.test.ts', test))).rejects.toThrow('expected 2 to be 3');
  });

  it.skipIf(!canServe(['browser']))('runs a browser block in an isolated page', async () => {
    const page = (text) => runLast(block('ts needs=browser', text));
    expect(await page('await 0; console.log(document.body.tagName, crossOriginIsolated);')).toBe(
      'BODY true\n',
    );
    await expect(page("throw new Error('broken');")).rejects.toThrow('broken');
  });
});
