import { orderCycle } from '../errors.js';
import type { Label } from '../system/rules.js';
import type { Entry, Gate } from './entry.js';
import { link, type Node, sortNodes } from './graph.js';
import type { StageRunner } from './stage-runner.js';

interface Span {
  readonly start: Node;
  readonly end: Node;
  readonly gate: Gate;
}

/** Puts a stage's entries in the order that they run, and gives each its gates. */
export function orderEntries(runner: StageRunner): Entry[] {
  const { schedule } = runner;
  const entries = [...runner.entries.values()];
  const nodes: Node[] = [];
  const spans = new Map<Label, Span>();
  runner.named = spans;

  const applies = (label: Label): boolean => label.kind === 'set' || runner.entries.has(label);
  const node = (name: string, rank: number): Node => {
    const made = { name, rank, next: [], previous: [], waiting: 0 };
    nodes.push(made);
    return made;
  };
  // Sets, and systems that are not here, rank first: they only pass order on, so they must delay nothing.
  const span = (label: Label, rank = -1): Span => {
    if (!spans.has(label)) {
      const start = node(label.name, rank);
      const end = label.kind === 'set' ? node(`end of ${label.name}`, rank) : start;
      if (end !== start) link(start, end);
      spans.set(label, {
        start,
        end,
        gate: { conditions: schedule.rulesOf(label).runIf, pass: 0, open: false },
      });
    }
    return spans.get(label)!;
  };
  const order = (first: Label, second: Label): void => {
    if (schedule.contradicts(first, second))
      throw orderCycle(runner.stage.name, [first.name, second.name, 'a later stage', first.name]);
    link(span(first).end, span(second).start);
  };

  for (const entry of entries) span(entry.system, nodes.length);
  runner.chains = runner.chains.filter(({ items }) => items.some(applies));
  for (const { items } of runner.chains)
    for (let i = 1; i < items.length; i++) order(items[i - 1]!, items[i]!);
  for (const label of schedule.configured.keys()) span(label);
  // The loop also reaches the labels that it adds.
  for (const [label, { start, end }] of spans) {
    if (!applies(label)) continue;
    const rules = schedule.rulesOf(label);
    for (const other of rules.before) order(label, other);
    for (const other of rules.after) order(other, label);
    for (const set of rules.inSet) {
      link(span(set).start, start);
      link(end, span(set).end);
    }
  }

  const sorted = sortNodes(runner.stage.name, nodes).flatMap(({ rank }) => entries[rank] ?? []);
  for (const entry of sorted) {
    const labels = new Set<Label>([entry.system]);
    for (const label of labels) for (const set of schedule.rulesOf(label).inSet) labels.add(set);
    entry.gates = [...labels]
      .map((label) => span(label).gate)
      .filter((gate) => gate.conditions.length)
      .reverse();
    entry.plain = false;
  }
  return sorted;
}
