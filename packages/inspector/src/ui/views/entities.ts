import { type EntityGrid, PAGE_SIZE, type Views } from '../../protocol.js';
import { type Child, h } from '../dom.js';
import { count } from '../format.js';
import { iconButton } from '../icons.js';
import { empty, more, noWorld } from '../parts.js';
import type { Context } from '../state.js';
import { textBox } from '../text-box.js';
import { entityDetail } from './entity-detail.js';

type View = NonNullable<Views['entities']>;

/** A page of entities, beside the fields of the selected one. */
export function entitiesTab(view: Views['entities'], context: Context): Child {
  if (!view) return noWorld();
  const find = textBox(
    { value: '', placeholder: 'Go to id', 'aria-label': 'Go to id', class: 'find' },
    (text) => {
      const id = wholeNumber(text);
      if (id !== undefined) context.choose({ selected: id });
      return id !== undefined;
    },
  );
  return h(
    'div',
    { class: 'entities' },
    h(
      'div',
      { class: 'browser' },
      h('div', { class: 'toolbar' }, filterMenu(view, context), find, pager(view, context)),
      h(
        'div',
        { class: 'scroll', key: view.page },
        view.total === 0 && empty('No entity matches.'),
        view.grids.flatMap((each) => [grid(each, context), more(each.omittedColumns, 'columns')]),
      ),
    ),
    entityDetail(view.detail, context),
  );
}

function filterMenu({ components }: View, { state, choose }: Context): Child {
  const { components: ids, only } = state.filter;
  const names = components.items.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
  const onchange = ({ target }: Event): void => {
    const { value } = target as HTMLSelectElement;
    choose({ filter: { components: value === 'all' ? [] : [Number(value)], only: false }, page: 0 });
  };
  return h(
    'select',
    { 'aria-label': 'Filter', value: only ? 'table' : String(ids[0] ?? 'all'), onchange },
    h('option', { value: 'all' }, 'All entities'),
    only && h('option', { value: 'table' }, `Table: ${names.join(', ') || 'no components'}`),
    components.items.map(({ id, name }) => h('option', { value: String(id) }, `With ${name}`)),
  );
}

function pager({ page, total }: View, { choose }: Context): Child {
  const last = Math.max(Math.ceil(total / PAGE_SIZE) - 1, 0);
  const to = (target: number) => (): void => choose({ page: target });
  const box = textBox({ value: String(page + 1), 'aria-label': 'Page', class: 'page' }, (text) => {
    const wanted = wholeNumber(text);
    if (wanted) choose({ page: Math.min(wanted - 1, last) });
    return !!wanted;
  });
  const range = `${count(Math.min(page * PAGE_SIZE + 1, total))}–${count(Math.min((page + 1) * PAGE_SIZE, total))}`;
  return h(
    'div',
    { class: 'pager' },
    h('span', { class: 'range' }, `${range} of ${count(total)}`),
    iconButton('first', 'First page', to(0), page === 0),
    iconButton('previous', 'Previous page', to(page - 1), page === 0),
    box,
    iconButton('next', 'Next page', to(page + 1), page === last),
    iconButton('last', 'Last page', to(last), page === last),
  );
}

function grid({ groups, rows }: EntityGrid, { state, choose }: Context): Child {
  const names = groups.map(({ name, fields }) => h('th', { colspan: fields.length || 1, title: name }, name));
  const kinds = rows[0]!.cells.map((cell) => cell?.kind);
  const fields = groups
    .flatMap(({ fields }) => (fields.length > 0 ? fields : ['']))
    .map((name, column) => h('th', { class: kinds[column] === 'number' && 'num' }, name));
  const body = rows.map(({ entity, cells }) =>
    h(
      'tr',
      { class: entity === state.selected && 'selected', onclick: () => choose({ selected: entity }) },
      h('th', {}, h('button', { 'aria-label': `Entity ${entity}` }, String(entity))),
      cells.map((cell) => h('td', { class: cell?.kind }, cell?.text ?? '')),
      h('td', { class: 'filler' }),
    ),
  );
  const head = [
    h('tr', { class: 'groups' }, h('th'), names, h('th')),
    h('tr', {}, h('th', {}, 'id'), fields, h('th')),
  ];
  return h('table', { class: 'grid' }, h('thead', {}, head), h('tbody', {}, body));
}

function wholeNumber(text: string): number | undefined {
  const digits = text.replace(/[\s,]/g, '');
  return /^\d+$/.test(digits) && Number.isSafeInteger(Number(digits)) ? Number(digits) : undefined;
}
