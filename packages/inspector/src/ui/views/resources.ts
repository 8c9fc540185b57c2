import { MAX_OPEN, type Path, type Views } from '../../protocol.js';
import { type Child, h } from '../dom.js';
import { icon } from '../icons.js';
import { more } from '../parts.js';
import type { Context } from '../state.js';
import { valueBox } from '../text-box.js';

const INDENT_PX = 16;

/** The resources as a tree. */
export function resourcesTab({ items, omitted }: Views['resources'], { state, choose, act }: Context): Child {
  const opened = new Set(state.open.map((path) => JSON.stringify(path)));
  const rows = items.map((row) => {
    const { path, name, opens } = row;
    const key = JSON.stringify(path);
    const isOpen = opened.has(key);
    const onclick = (): void =>
      choose({
        open: isOpen
          ? state.open.filter((each) => !within(each, path))
          : [...state.open, path].slice(-MAX_OPEN),
      });
    const style = { paddingLeft: `${(path.length - 1) * INDENT_PX}px` };
    const text = h('span', { title: name }, name);
    return h(
      'div',
      { class: path.length === 1 ? 'member root' : 'member', key },
      opens
        ? h(
            'button',
            { class: 'name', style, 'aria-expanded': String(isOpen), onclick },
            icon(isOpen ? 'down' : 'next'),
            text,
          )
        : h('span', { class: 'name leaf', style }, text),
      valueBox(row, name, (text) => act({ type: 'setResource', path, text })),
    );
  });
  return h('div', { class: 'scroll tree' }, rows, more(omitted, 'rows'));
}

function within(path: Path, ancestor: Path): boolean {
  return ancestor.every((step, index) => step === path[index]);
}
