import type { ComponentDetail, Views } from '../../protocol.js';
import { type Child, h } from '../dom.js';
import { iconButton } from '../icons.js';
import { badge, empty, more } from '../parts.js';
import type { Context } from '../state.js';
import { valueBox } from '../text-box.js';

/** The components of the selected entity, with a box for each value. */
export function entityDetail(detail: NonNullable<Views['entities']>['detail'], context: Context): Child {
  const { selected } = context.state;
  if (!detail) {
    return h(
      'aside',
      {},
      empty(selected === null ? 'Select an entity to edit it.' : `Entity ${selected} is not alive.`),
    );
  }
  const { entity, components } = detail;
  // The keys drop a half-typed edit whose entity or component has gone, so that it cannot land on another.
  return h(
    'aside',
    { key: entity },
    h('h2', {}, `Entity ${entity}`, h('span', {}, 'Enter applies · Esc cancels')),
    components.items.map((component) => card(entity, component, context)),
    more(components.omitted, 'components'),
  );
}

function card(entity: number, { id, name, fields }: ComponentDetail, { act, choose }: Context): Child {
  const rows = fields.items.map((row, field) =>
    h(
      'div',
      { class: 'field' },
      h('span', { title: row.name }, row.name),
      valueBox(row, `${name}.${row.name}`, (text) =>
        act({ type: 'setField', entity, component: id, field, text }),
      ),
      row.link === null
        ? h('small', {}, row.type)
        : iconButton('next', `Go to entity ${row.link}`, () => choose({ selected: row.link })),
    ),
  );
  const title = h('h3', { title: name }, name, rows.length === 0 && badge('tag'));
  return h('div', { class: 'card', key: id }, title, rows, more(fields.omitted, 'fields'));
}
