/// <reference types="vite/client" />
import { App, runAnimationFrames } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { hotReload } from '@orrery/ecs/hot';
import { AppProvider } from '@orrery/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { controlsPlugin, onlinePlugin, simulationPlugin, viewPlugin } from './game.js';
import { Hud } from './hud/hud.js';
import { OnlineHud } from './hud/online.js';

const canvas = document.querySelector('canvas')!;
const isOnline = new URLSearchParams(location.search).has('online');
const url = new URL('/play', location.href.replace(/^http/, 'ws')).href;

// A few hundred entities need no more than one thread.
export const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }));
app.addPlugins(isOnline ? onlinePlugin({ url }) : simulationPlugin({ seed: Date.now() }));
app.addPlugins(controlsPlugin({ canvas, canPause: !isOnline }), viewPlugin({ canvas }));

// Online, the match is the server's, and the page has nothing to keep.
import.meta.hot?.accept('./game.ts', isOnline ? () => location.reload() : hotReload(app, import.meta.hot));
if (import.meta.env.DEV) app.addPlugins((await import('@orrery/inspector')).inspectorPlugin());

createRoot(document.querySelector('#hud')!).render(
  <StrictMode>
    <AppProvider app={app}>{isOnline ? <OnlineHud /> : <Hud />}</AppProvider>
  </StrictMode>,
);

app.run(runAnimationFrames({ keepGoing: true })).catch(reportError);
