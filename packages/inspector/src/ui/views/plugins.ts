import type { Views } from '../../protocol.js';
import { type Child, h } from '../dom.js';
import { badge, chips, more, table } from '../parts.js';

/** The plugins and what each requires. */
export function pluginsTab({ items, omitted }: Views['plugins']): Child {
  const rows = items.map(({ name, requires, built }, index) =>
    h(
      'tr',
      {},
      h(
        'td',
        { class: 'wide', title: name },
        h('span', { class: 'position' }, String(index + 1)),
        name,
        !built && badge('waiting for a requirement'),
      ),
      h('td', { class: 'wide' }, chips(requires)),
    ),
  );
  return h('div', { class: 'scroll' }, table(['Plugin', 'Requires'], rows), more(omitted, 'plugins'));
}
