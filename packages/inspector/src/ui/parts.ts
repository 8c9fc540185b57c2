import type { Listing } from '../protocol.js';
import { type Child, h } from './dom.js';
import { count } from './format.js';

/** A table. A heading that ends in `#` is of a column of numbers. */
export function table(headings: readonly string[], rows: readonly Child[]): Child {
  const cells = headings.map((text) =>
    h('th', { class: text.endsWith('#') && 'num' }, text.replace('#', '')),
  );
  return h('table', { class: 'list' }, h('thead', {}, h('tr', {}, cells)), h('tbody', {}, rows));
}

/** A cell that holds a number. */
export function numberCell(text: string): Child {
  return h('td', { class: 'num' }, text);
}

/** A figure over its caption. */
export function figure(value: string, caption: string): Child {
  return h('div', { class: 'figure' }, h('b', {}, value), h('span', {}, caption));
}

/** A short remark beside a name. */
export function badge(text: string): Child {
  return h('span', { class: 'badge' }, text);
}

/** Names in a row. */
export function chips({ items, omitted }: Listing<string>): Child[] {
  return [
    ...items.map((name) => h('span', { class: 'chip' }, name)),
    omitted > 0 && badge(`+${count(omitted)}`),
  ];
}

/** Says how much a list left out, if anything. */
export function more(omitted: number, what: string): Child {
  return omitted > 0 && h('p', { class: 'note' }, `${count(omitted)} more ${what} not shown`);
}

/** What stands in for a list with nothing in it. */
export function empty(text: string): Child {
  return h('p', { class: 'empty' }, text);
}

/** What the tabs of the ECS show without it. */
export function noWorld(): Child {
  return empty('This app has no World. Add ecsPlugin() to see entities and tables.');
}
