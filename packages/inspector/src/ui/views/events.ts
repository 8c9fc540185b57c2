import { RATES_KEPT, type Views } from '../../protocol.js';
import { sparkline } from '../charts.js';
import { type Child, h } from '../dom.js';
import { count, rate } from '../format.js';
import { empty, numberCell, table } from '../parts.js';

/** How often each event is sent. */
export function eventsTab({ items }: Views['events']): Child {
  if (items.length === 0) return empty('No event has been sent since the inspector opened.');
  const rows = items.map(({ name, total, rates }) =>
    h(
      'tr',
      {},
      h('td', { class: 'wide', title: name }, name),
      h('td', { class: 'graph' }, sparkline(rates, RATES_KEPT, 'c1')),
      numberCell(rates.length > 0 ? rate(rates.at(-1)!) : '–'),
      numberCell(count(total)),
    ),
  );
  return h('div', { class: 'scroll' }, table(['Event', 'Rate', 'Per second#', 'Since opened#'], rows));
}
