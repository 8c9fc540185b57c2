import { escapeControls } from '@orrery/diagnostics/render';
import { isWeak } from '../graph/edges.js';
import type { Analysis } from '../graph/plugin.js';

/** The ways to print an analysis. */
export const formats = { list, json, mermaid };

/** The name of a way to print an analysis. */
export type Format = keyof typeof formats;

function list({ order }: Analysis): string {
  const digits = String(order.length).length;
  const rows = order.map(({ name, path }) => ({ name: escapeControls(name), path: escapeControls(path) }));
  const width = rows.reduce((widest, { name }) => Math.max(widest, Math.min(name.length, 60)), 0);
  return rows
    .map(({ name, path }, index) => `${String(index + 1).padStart(digits)}. ${name.padEnd(width)}  ${path}`)
    .join('\n');
}

function json({ order }: Analysis): string {
  return escapeControls(JSON.stringify({ order: order.map(({ name }) => name) }));
}

function mermaid({ graph, order }: Analysis): string {
  const ids = new Map(order.map((member, index) => [member, `p${index}`]));
  // Entity codes keep a name from closing its quotes or being read as markup.
  const label = (name: string): string =>
    escapeControls(name).replace(/[^\p{L}\p{N}@/._-]/gu, (character) => `#${character.codePointAt(0)};`);
  const nodes = order.map((member) => `  ${ids.get(member)}["${label(member.name)}"]`);
  const arrows = order
    .flatMap((member) => graph.get(member)!)
    .filter(({ unlinked }) => !unlinked)
    .map((edge) => `  ${ids.get(edge.from)} ${isWeak(edge) ? '-.->' : '-->'} ${ids.get(edge.to)}`);
  return ['flowchart TD', ...nodes, ...arrows].join('\n');
}
