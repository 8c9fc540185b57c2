import { check } from '../errors.js';
import type { AppDescription } from './describe.js';

/**
 * Draws a description as a Mermaid flowchart: plugins with their requirements, and stages with their systems.
 *
 * @example
 * ```ts
 * import { App, minimalPlugins, toMermaid } from '@orrery/app';
 *
 * console.log(toMermaid(new App().addPlugins(minimalPlugins()).describe()));
 * ```
 */
export function toMermaid(description: AppDescription): string {
  if (!isDescription(description))
    throw check.badArgument('What is drawn', 'the result of app.describe()', description);
  const { plugins, stages } = description;
  const lines = ['flowchart LR'];
  if (plugins.length) {
    const names = [...new Set(plugins.flatMap(({ name, requires }) => [name, ...requires]))];
    const ids = new Map(names.map((name, index) => [name, `p${index}`]));
    const id = (name: string) => ids.get(name);
    const edges = plugins.flatMap(({ name, requires }) =>
      requires.map((other) => `    ${id(name)} -.-> ${id(other)}`),
    );
    lines.push('  subgraph plugins["Plugins"]');
    for (const name of names) lines.push(`    ${id(name)}${label(name)}`);
    for (const edge of new Set(edges)) lines.push(edge);
    lines.push('  end');
  }
  let previous: string | undefined;
  for (const [index, { name, kind, systems }] of stages.entries()) {
    if (!systems.length) continue;
    const id = `s${index}`;
    lines.push(`  subgraph ${id}${label(name)}`, '    direction TB');
    for (const [at, system] of systems.entries()) {
      const suffix = system.active || kind === 'startup' ? '' : ' (inactive)';
      lines.push(`    ${at ? `${id}_${at - 1} --> ` : ''}${id}_${at}${label(system.name + suffix)}`);
    }
    lines.push('  end');
    if (kind === 'manual') continue;
    if (previous) lines.push(`  ${previous} --> ${id}`);
    previous = id;
  }
  return lines.join('\n');
}

function isDescription(value: AppDescription | undefined): boolean {
  return (
    isListOf(value?.plugins, (plugin) => hasName(plugin) && isListOf(plugin.requires, isText)) &&
    isListOf(value?.stages, (stage) => hasName(stage) && isListOf(stage.systems, hasName))
  );
}

function isListOf<T>(list: readonly T[] | undefined, isElement: (element: T) => boolean): boolean {
  // The copy has no holes, which `every` would skip.
  return Array.isArray(list) && [...list].every(isElement);
}

const isText = (value: unknown): boolean => typeof value === 'string';
const hasName = (value: { name: string } | undefined): boolean => isText(value?.name);

/** As entity codes, no character of a name can be taken for Mermaid, Markdown or HTML. */
function label(text: string): string {
  return `["${text.replace(/[^\p{L}\p{N} (),./@-]/gu, (char) => `#${char.codePointAt(0)};`)}"]`;
}
