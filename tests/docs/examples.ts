import { type Fence, findFences } from './pages.js';

const NEEDS = ['postgres', 'nats', 'browser'] as const;
export type Need = (typeof NEEDS)[number];

/** The code of one block, under the name that it has on disk. */
export interface ExampleFile {
  readonly name: string;
  readonly text: string;
  readonly line: number;
}

/** A TypeScript block of a page, with what it takes to run it. */
export interface Example {
  readonly page: string;
  readonly entry: ExampleFile;
  /** The entry, and the `file=` blocks before it on the page. */
  readonly files: readonly ExampleFile[];
  readonly needs: readonly Need[];
  /** What it must print, if the page says. */
  readonly output: string | undefined;
}

const isCode = (fence?: Fence): boolean => /^(tsx?|typescript)$/.test(fence?.info[0] ?? '');
const isOutput = (fence?: Fence): boolean => fence?.info.join(' ') === 'text output';

function readOptions(page: string, fence: Fence): { file?: string; needs: Need[] } {
  const options: { file?: string; needs: Need[] } = { needs: [] };
  for (const word of fence.info.slice(1)) {
    const [name, value = ''] = word.split('=');
    const needs = value.split(',').map((need) => NEEDS.find((known) => known === need));
    if (name === 'file' && /^\w[\w.-]*(\/\w[\w.-]*)*\.tsx?$/.test(value)) options.file = value;
    else if (name === 'needs' && needs.every((need) => need !== undefined)) options.needs = needs;
    else throw new Error(`${page}:${fence.line}: "${word}" is neither file=<name>.ts nor needs=${NEEDS}.`);
  }
  return options;
}

/** Extracts a page's examples. Throws for an option or an output block that would go unchecked. */
export function findExamples(page: string, markdown: string): Example[] {
  const fences = findFences(markdown);
  const named = new Map<string, ExampleFile>();
  return fences.flatMap((fence, index) => {
    if (isOutput(fence) && !(fence.adjacent && isCode(fences[index - 1]))) {
      throw new Error(`${page}:${fence.line}: an output block must come directly after a ts block.`);
    }
    if (!isCode(fence)) return [];
    const { file, needs } = readOptions(page, fence);
    const extension = fence.info[0] === 'tsx' ? 'tsx' : 'ts';
    const entry = { name: file ?? `line-${fence.line}.${extension}`, text: fence.text, line: fence.line };
    if (file) named.set(file, entry);
    const next = fences[index + 1];
    const files = [...new Set([...named.values(), entry])];
    return { page, entry, files, needs, output: isOutput(next) ? next?.text : undefined };
  });
}
