/// <reference types="vite/client" />
import { App, runAnimationFrames } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { hotReload } from '@orrery/ecs/hot';
import { AppProvider } from '@orrery/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { controlsPlugin, simulationPlugin, viewPlugin } from './game.js';
import { Hud } from './hud/hud.js';

const canvas = document.querySelector('canvas')!;

// A few hundred entities need no more than one thread.
export const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }));
app.addPlugins(simulationPlugin({ seed: Date.now() }), controlsPlugin({ canvas }), viewPlugin({ canvas }));

import.meta.hot?.accept('./game.ts', hotReload(app, import.meta.hot));
if (import.meta.env.DEV) app.addPlugins((await import('@orrery/inspector')).inspectorPlugin());

createRoot(document.querySelector('#hud')!).render(
  <StrictMode>
    <AppProvider app={app}>
      <Hud />
    </AppProvider>
  </StrictMode>,
);

app.run(runAnimationFrames({ keepGoing: true })).catch(reportError);
