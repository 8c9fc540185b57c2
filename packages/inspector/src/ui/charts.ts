import { type Child, h } from './dom.js';

const HEIGHT = 100;

/** The values of one colour in a stacked chart. */
export interface Layer {
  readonly colour: string;
  readonly values: readonly number[];
}

/** The first of 1, 2 and 5 times a power of ten that is not below the value. */
export function axisTop(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value || 0.001));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

/** A bar for each index, made of the layers from the bottom up. The newest is at the right of `slots`. */
export function stackedBars(layers: readonly Layer[], slots: number, top: number): Child {
  const floors: number[] = [];
  const paths = layers.map(({ colour, values }) => {
    const bars = values.map((value, index) => {
      const floor = floors[index] ?? 0;
      floors[index] = floor + value;
      return `M${slots - values.length + index} ${y(floor, top)}V${y(floor + value, top)}h.8V${y(floor, top)}z`;
    });
    return h('path', { class: colour, d: bars.join('') });
  });
  return h(
    'svg',
    { class: 'bars', role: 'img', 'aria-label': 'Time of each system in each frame', ...box(slots) },
    paths,
  );
}

/** A small line chart, scaled to its own peak. */
export function sparkline(values: readonly number[], slots: number, colour: string): Child {
  if (values.length < 2) return false;
  const top = Math.max(...values) * 1.1 || 1;
  const start = slots - values.length;
  const line = `M${values.map((value, index) => `${start + index} ${y(value, top)}`).join('L')}`;
  return h(
    'svg',
    { class: `spark ${colour}`, 'aria-hidden': 'true', ...box(slots - 1) },
    h('path', { class: 'area', d: `${line}V${HEIGHT}H${start}z` }),
    h('path', { class: 'line', d: line }),
  );
}

/** A horizontal bar that shows a share of a whole. */
export function meter(share: number, colour: string): Child {
  const width = `${Math.min(share || 0, 1) * 100}%`;
  return h('div', { class: `meter ${colour}` }, h('div', { style: { width } }));
}

function y(value: number, top: number): string {
  return (HEIGHT * (1 - Math.min(value / top, 1))).toFixed(1);
}

function box(width: number): Record<string, string> {
  return { viewBox: `0 0 ${width} ${HEIGHT}`, preserveAspectRatio: 'none' };
}
