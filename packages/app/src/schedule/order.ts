// Works out the order of one stage's systems from their rules, as a graph of systems and of the starts and ends of sets.
import { orderCycle } from '../errors.js';
import { link, type Node, sortNodes } from '../graph/sort-nodes.js';
import type { SystemOrSet } from '../system/rules.js';
import { Gate } from './gate.js';
import type { RuleBook } from './rule-book.js';
import type { ScheduledSystem } from './scheduled-system.js';
import type { StageMembers } from './stage-members.js';

/** What the order of a stage depends on, outside that stage. */
export interface OrderNeeds {
  readonly rules: Pick<RuleBook, 'rulesOf' | 'configuredSets' | 'newestOf'>;
  /** Whether the stages that two systems are in already run `second` before `first`. */
  stagesContradict(first: SystemOrSet, second: SystemOrSet): boolean;
}

/** The order of a stage. */
export interface Order {
  readonly systems: readonly ScheduledSystem[];
  /** Every system and set that the rules name, in this stage or not. */
  readonly mentioned: { has(target: SystemOrSet): boolean };
}

/** Where a system or a set lies in the graph. For a system, both are one node. */
interface Extent {
  readonly start: Node;
  readonly end: Node;
}

/** Sets, and systems of other stages, only pass order on. They rank first, so that they delay nothing. */
const PASSES_ORDER_ON = -1;

/** Puts the systems of a stage in the order that they run, and gives each its gates. */
export function orderStage(
  stage: string,
  members: StageMembers,
  { rules, stagesContradict }: OrderNeeds,
): Order {
  const systems = members.values();
  const nodes: Node[] = [];
  const extents = new Map<SystemOrSet, Extent>();

  const addNode = (name: string, rank: number): Node => {
    const node = { name, rank, next: [], previous: [], waiting: 0 };
    nodes.push(node);
    return node;
  };
  const extentOf = (target: SystemOrSet, rank = PASSES_ORDER_ON): Extent => {
    let extent = extents.get(target);
    if (!extent) {
      const start = addNode(target.name, rank);
      const end = target.kind === 'set' ? addNode(`end of ${target.name}`, rank) : start;
      if (end !== start) link(start, end);
      extent = { start, end };
      extents.set(target, extent);
    }
    return extent;
  };
  const putInOrder = (first: SystemOrSet, second: SystemOrSet): void => {
    if (stagesContradict(first, second))
      throw orderCycle(stage, [first.name, second.name, 'a later stage', first.name]);
    link(extentOf(first).end, extentOf(second).start);
  };

  for (const [rank, { system }] of systems.entries()) extentOf(system, rank);
  for (const chain of members.chains((item) => rules.newestOf(item)))
    for (let i = 1; i < chain.length; i++) putInOrder(chain[i - 1]!, chain[i]!);
  for (const set of rules.configuredSets()) extentOf(set);
  // The loop also reaches the sets that it adds.
  for (const [target, { start, end }] of extents) {
    if (!members.concerns(target)) continue;
    const { before, after, inSet } = rules.rulesOf(target);
    for (const other of before) putInOrder(target, other);
    for (const other of after) putInOrder(other, target);
    for (const set of inSet) {
      link(extentOf(set).start, start);
      link(end, extentOf(set).end);
    }
  }

  const sorted = sortNodes(nodes, (path) => orderCycle(stage, path))
    .filter(({ rank }) => rank !== PASSES_ORDER_ON)
    .map(({ rank }) => systems[rank]!);
  giveGates(sorted, rules);
  return { systems: sorted, mentioned: extents };
}

/** The members of a set share its gate. */
function giveGates(systems: readonly ScheduledSystem[], rules: OrderNeeds['rules']): void {
  const shared = new Map<SystemOrSet, Gate>();
  for (const scheduled of systems) {
    const gates: Gate[] = [];
    const enclosing = new Set<SystemOrSet>([scheduled.system]);
    for (const target of enclosing) {
      const { inSet, runIf } = rules.rulesOf(target);
      for (const set of inSet) enclosing.add(set);
      if (runIf.length === 0) continue;
      if (!shared.has(target)) shared.set(target, new Gate(runIf));
      gates.push(shared.get(target)!);
    }
    scheduled.setGates(gates.reverse());
  }
}
