import { App, state, statePlugin, Time } from '@orrery/app';
import { ChildOf, ecsPlugin, query } from '@orrery/ecs';
import { event } from '@orrery/events';
import * as react from '@orrery/react';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { optional } from '../accepted.js';
import { noop, Position } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const Game = state('Game', ['menu']);

/** Each export, called while a component renders under a provider. */
function rendering() {
  const app = new App().addPlugins(ecsPlugin(), statePlugin(Game));
  const inRender =
    (call) =>
    (...args) =>
      renderToString(
        createElement(
          react.AppProvider,
          { app },
          createElement(() => void call(...args)),
        ),
      );
  return Object.fromEntries(Object.entries(react).map(([name, call]) => [name, inRender(call)]));
}

export const modules = { react };

export const subjects = [
  on('react', rendering, {
    AppProvider: () => [options({ app: new App(), serverApp: new App() })],
    ...alike('useApp useRefresh useWorld'),
    ...alike('useResource useOptionalResource', Time, noop),
    useAppState: () => [Game],
    useQuery: () => [query({ Position })],
    useComponent: () => [1, Position, noop],
    ...alike('useTargets useRelated', 1, ChildOf),
    useEvent: () => [event('Said'), noop],
  }),
];

export const accepted = [
  ...optional(
    'react.useResource,useOptionalResource 1',
    'react.useComponent 0,2',
    'react.useTargets,useRelated 0',
  ),
];
