import type { Status, Views } from '../protocol.js';
import { type Child, h } from './dom.js';
import { count, rate } from './format.js';
import { icon, iconButton } from './icons.js';
import type { Context } from './state.js';

const TITLES: Record<keyof Views, string> = {
  systems: 'Systems',
  entities: 'Entities',
  tables: 'Tables',
  resources: 'Resources',
  events: 'Events',
  plugins: 'Plugins',
};

/** The tabs, the state of the app and its controls. With no status, the app is out of reach. */
export function header(context: Context, status: Status | undefined, close: (() => void) | undefined): Child {
  const disabled = !status;
  const paused = status?.paused ?? false;
  const toggle = paused ? 'resume' : 'pause';
  return h(
    'header',
    {},
    h('span', { class: 'brand' }, icon('orrery'), 'Orrery'),
    tabs(context),
    h(
      'span',
      { class: `status ${status ? (paused ? 'paused' : 'running') : ''}` },
      status
        ? `frame ${count(status.frame)} · ${paused ? 'paused' : `${rate(status.framesPerSecond)} fps`}`
        : 'offline',
    ),
    h(
      'button',
      { class: paused ? 'action held' : 'action', disabled, onclick: () => context.act({ type: toggle }) },
      icon(toggle),
      paused ? 'Resume' : 'Pause',
    ),
    h(
      'button',
      { class: 'action', disabled, onclick: () => context.act({ type: 'step' }) },
      icon('step'),
      'Step',
    ),
    close ? iconButton('close', 'Close the inspector', close) : false,
  );
}

function tabs({ state, choose }: Context): Child {
  const names = Object.keys(TITLES) as (keyof Views)[];
  const onkeydown = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const index = (names.indexOf(state.tab) + (key === 'ArrowLeft' ? names.length - 1 : 1)) % names.length;
    ((currentTarget as HTMLElement).children[index] as HTMLElement).focus();
    choose({ tab: names[index]! });
  };
  const buttons = names.map((tab) => {
    const current = tab === state.tab;
    const props = { role: 'tab', 'aria-selected': String(current), tabindex: current ? 0 : -1 };
    return h('button', { ...props, onclick: () => choose({ tab }) }, TITLES[tab]);
  });
  return h('nav', { role: 'tablist', onkeydown }, buttons);
}
