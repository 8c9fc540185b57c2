import type { Views } from '../../protocol.js';
import { meter } from '../charts.js';
import { type Child, h } from '../dom.js';
import { bytes, count } from '../format.js';
import { badge, chips, empty, figure, more, noWorld, numberCell, table } from '../parts.js';
import type { Context } from '../state.js';

/** The tables and their memory. A row leads to its entities. */
export function tablesTab(view: Views['tables'], { choose }: Context): Child {
  if (!view) return noWorld();
  const { items, omitted } = view.tables;
  const rows = items.map(({ components, filter, sparse, length, capacity, bytes: size }) =>
    h(
      'tr',
      { class: 'link', onclick: () => choose({ tab: 'entities', filter, page: 0 }) },
      h(
        'td',
        { class: 'wide' },
        h(
          'button',
          { title: 'Browse its entities' },
          components.items.length > 0 ? chips(components) : 'no components',
        ),
        sparse && badge('sparse'),
      ),
      numberCell(count(length)),
      numberCell(count(capacity)),
      numberCell(bytes(size)),
      h('td', { class: 'share' }, meter(size / view.bytes, 'c0')),
    ),
  );
  return h(
    'div',
    { class: 'scroll' },
    h(
      'div',
      { class: 'figures' },
      figure(count(view.entities), 'entities'),
      figure(count(items.length + omitted), 'tables'),
      figure(bytes(view.bytes), 'in columns and indexes'),
    ),
    rows.length > 0
      ? table(['Components', 'Entities#', 'Capacity#', 'Memory#', 'Share'], rows)
      : empty('Nothing has been spawned.'),
    more(omitted, 'tables'),
  );
}
