/// <reference types="vite/client" />
import { App, runAnimationFrames } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { hotReload } from '@orrery/ecs/hot';
import { AppProvider } from '@orrery/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { gamePlugin } from './game.js';
import { Hud } from './hud.js';
import { viewPlugin } from './view.js';

const canvas = document.querySelector('canvas')!;
const app = new App().addPlugins(ecsPlugin(), computePlugin(), gamePlugin(), viewPlugin({ canvas }));

// An edit to one of these modules, or to what they import, replaces their plugins and keeps the world.
import.meta.hot?.accept(['./game.ts', './view.ts'], hotReload(app, import.meta.hot));

if (import.meta.env.DEV) {
  const { inspectorPlugin } = await import('@orrery/inspector');
  app.addPlugins(inspectorPlugin());
}

createRoot(document.querySelector('#hud')!).render(
  <StrictMode>
    <AppProvider app={app}>
      <Hud />
    </AppProvider>
  </StrictMode>,
);

// While you develop, a system that throws is reported and the game goes on, so that you can mend it in place.
await app.run(runAnimationFrames({ keepGoing: import.meta.env.DEV }));
