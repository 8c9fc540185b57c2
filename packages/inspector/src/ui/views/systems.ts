import { FRAMES_KEPT, type StageRow, type SystemRow, type Views } from '../../protocol.js';
import { axisTop, type Layer, meter, sparkline, stackedBars } from '../charts.js';
import { type Child, h } from '../dom.js';
import { duration } from '../format.js';
import { badge, figure, more, numberCell, table } from '../parts.js';
import type { Context } from '../state.js';

/** How many colours the styles have, from `c0` up. */
const COLOURS = 8;

const KINDS = { startup: 'once, at startup', frame: '', manual: 'on request' };

interface Timed extends SystemRow {
  readonly stage: StageRow;
  readonly position: number;
  readonly colour: string;
  readonly mean: number;
}

/** The frames as a stacked chart, over the stages and their systems in running order. */
export function systemsTab({ frames, stages }: Views['systems'], { state, choose }: Context): Child {
  const systems = colourSystems(stages.items);
  const frameMean = mean(frames);
  const row = (system: Timed): Child => systemRow(system, frameMean, state.slowestFirst);
  const rows = state.slowestFirst
    ? [...systems].sort((a, b) => b.mean - a.mean).map(row)
    : stages.items.flatMap((stage, index) =>
        isEmpty(stage)
          ? emptyStages(stages.items, index)
          : [stageRow(stage), ...systems.filter((each) => each.stage === stage).map(row)],
      );
  const order = h(
    'button',
    {
      class: 'action',
      'aria-pressed': String(state.slowestFirst),
      onclick: () => choose({ slowestFirst: !state.slowestFirst }),
    },
    'Slowest first',
  );
  const figures = [
    figure(duration(frameMean), 'mean frame'),
    figure(duration(Math.max(0, ...frames)), 'slowest'),
  ];
  return h(
    'div',
    { class: 'systems' },
    h('div', { class: 'overview' }, h('div', { class: 'figures' }, figures, order), chart(frames, systems)),
    h(
      'div',
      { class: 'scroll' },
      table(['System', `Last ${FRAMES_KEPT} frames`, 'Mean#', 'Max#', 'Share'], rows),
      more(
        stages.items.reduce((sum, { systems }) => sum + systems.omitted, 0),
        'systems',
      ),
      more(stages.omitted, 'stages'),
    ),
  );
}

/** Colours go by position and not by rank, so that they hold still while the times change. */
function colourSystems(stages: readonly StageRow[]): Timed[] {
  let next = 0;
  return stages.flatMap((stage) =>
    stage.systems.items.map((system, index) => ({
      ...system,
      stage,
      position: index + 1,
      colour: stage.kind === 'startup' ? 'rest' : `c${next++ % COLOURS}`,
      mean: mean(system.times ?? []),
    })),
  );
}

function chart(frames: readonly number[], systems: readonly Timed[]): Child {
  // Namesakes share their times, so only the first of them is drawn.
  const isFirst = (system: Timed): boolean =>
    system.namesakes === 1 ||
    system === systems.find(({ stage, name }) => stage === system.stage && name === system.name);
  const timed = systems.filter((system) => system.times && isFirst(system));
  const slowest = new Set([...timed].sort((a, b) => b.mean - a.mean).slice(0, COLOURS));
  const drawn = timed.filter((system) => slowest.has(system));
  const layers: Layer[] = drawn.map(({ colour, times }) => ({ colour, values: times! }));
  const rest = frames.map((total, i) =>
    Math.max(
      layers.reduce((left, { values }) => left - values[i]!, total),
      0,
    ),
  );
  // One stall must not flatten every other frame, so the axis fits all but the slowest twentieth.
  const top = axisTop([...frames].sort((a, b) => a - b)[Math.floor(frames.length * 0.95)] ?? 0);
  const key = (colour: string, name: string): Child =>
    h('span', { title: name }, h('i', { class: colour }), name);
  return h(
    'div',
    { class: 'chart' },
    h(
      'div',
      { class: 'plot' },
      stackedBars([...layers, { colour: 'rest', values: rest }], FRAMES_KEPT, top),
      h(
        'span',
        { class: 'axis' },
        frames.length > 0 ? duration(top) : 'No frame has run since the inspector opened.',
      ),
    ),
    h(
      'div',
      { class: 'legend' },
      drawn.map(({ colour, name }) => key(colour, name)),
      key('rest', 'everything else'),
    ),
  );
}

function stageRow({ name, kind }: StageRow): Child {
  return h('tr', { class: 'stage' }, h('th', { colspan: 5 }, name, !!KINDS[kind] && badge(KINDS[kind])));
}

function isEmpty({ systems }: StageRow): boolean {
  return systems.items.length + systems.omitted === 0;
}

/** A run of stages with no systems shares one row, which its first stage draws. */
function emptyStages(stages: readonly StageRow[], index: number): Child[] {
  if (index > 0 && isEmpty(stages[index - 1]!)) return [];
  const end = stages.findIndex((stage, other) => other > index && !isEmpty(stage));
  const names = stages
    .slice(index, end < 0 ? undefined : end)
    .map(({ name }) => name)
    .join(' · ');
  return [
    h('tr', { class: 'stage idle' }, h('th', { colspan: 5, title: names }, names, badge('(no systems)'))),
  ];
}

function systemRow(system: Timed, frameMean: number, withStage: boolean): Child {
  const { name, times, colour, active, sets, namesakes } = system;
  return h(
    'tr',
    { class: active ? 'system' : 'system idle' },
    h(
      'td',
      { class: 'wide', title: name },
      h('span', { class: 'position' }, withStage ? '' : String(system.position)),
      h('i', { class: colour }),
      name,
      withStage && badge(system.stage.name),
      !active && badge('inactive'),
      !!sets && badge(`in ${sets}`),
      namesakes > 1 && badge(`sum of ${namesakes} with this name`),
    ),
    h('td', { class: 'graph' }, sparkline(times ?? [], FRAMES_KEPT, colour)),
    numberCell(times ? duration(system.mean) : '–'),
    numberCell(times ? duration(Math.max(0, ...times)) : '–'),
    h('td', { class: 'share' }, !!times && meter(system.mean / frameMean, colour)),
  );
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}
