import { type Child, h } from './dom.js';

const PATHS = {
  orrery: 'M11.4 2.5A6.5 6.5 0 1 0 14.4 7M8 6.6a1.4 1.4 0 1 0 .01 0M13.3 3.9a.5.5 0 1 0 .01 0',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  resume: 'M4.5 3v10l8-5z',
  step: 'M3.5 3.5v9l6-4.5zM12.5 3.5v9',
  close: 'M4 4l8 8M12 4l-8 8',
  first: 'M11.5 4l-4 4 4 4M4.5 4v8',
  previous: 'M10 4l-4 4 4 4',
  next: 'M6 4l4 4-4 4',
  last: 'M4.5 4l4 4-4 4M11.5 4v8',
  down: 'M4 6l4 4 4-4',
};

/** The name of an icon. */
export type IconName = keyof typeof PATHS;

/** A line drawing in the colour of its text. */
export function icon(name: IconName): Child {
  return h(
    'svg',
    { class: `icon ${name}`, viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    h('path', { d: PATHS[name] }),
  );
}

/** A button that shows only an icon. */
export function iconButton(name: IconName, title: string, onclick: () => void, disabled = false): Child {
  return h('button', { class: 'bare', title, 'aria-label': title, onclick, disabled }, icon(name));
}
