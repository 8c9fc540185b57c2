import { chain, definePlugin, Stage } from '@orrery/app';
import { aimCamera, Camera, Pen } from './camera.js';
import { drawEffects, Effects, leaveExhaust, showIncidents } from './effects.js';
import { drawFloor } from './floor.js';
import { drawThings } from './things.js';

/** Draws the world on a canvas. It changes nothing of the simulation, so it is free to use `Math.random`. */
export const viewPlugin = definePlugin({
  name: 'view',
  build(app, { canvas }: { readonly canvas: HTMLCanvasElement }) {
    app.initResource(Pen, () => canvas.getContext('2d')!).initResources(Camera, Effects);
    app.addSystems(Stage.Update, showIncidents, leaveExhaust);
    app.addSystems(Stage.PostUpdate, chain(aimCamera, drawFloor, drawEffects, drawThings));
  },
});
