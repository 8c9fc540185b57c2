import { App, chain, definePlugin, local, system, Time } from '@orrery/app';
import { allAsteroids, asteroidsPlugin } from '@orrery/solar/simulation';
import { element } from '../element.js';
import { Playback, Present, playbackPlugin } from '../playback/plugin.js';
import { Screen } from '../webgl/screen.js';
import { Camera } from './camera.js';
import { listenForGestures } from './gestures.js';
import { placeLabels } from './labels.js';
import { composeScene } from './scene.js';

const moveCamera = system('moveCamera', { camera: Camera, playback: Playback }, ({ camera, playback }) => {
  camera.follow(playback.frameSeconds);
});

const uploadAsteroids = system(
  'uploadAsteroids',
  { screen: Screen, playback: Playback, asteroids: allAsteroids },
  ({ screen, playback, asteroids }) => screen.painter?.belt.upload(asteroids.columns(), playback.revision),
);

const draw = system(
  'draw',
  {
    app: App,
    screen: Screen,
    camera: Camera,
    playback: Playback,
    time: Time,
    last: local(() => ({ inputs: [] as unknown[] })),
  },
  ({ app, screen: { painter, layout }, camera: { pose }, playback, time, last }) => {
    // A paused page that nobody touches draws nothing.
    const inputs = [painter, layout, playback.revision, time.fraction, pose.yaw, pose.pitch, pose.zoom];
    if (inputs.every((input, i) => input === last.inputs[i])) return;
    last.inputs = inputs;
    const scene = composeScene(app, layout);
    painter?.paint(scene);
    placeLabels(element('#labels'), painter ? scene.planets : []);
  },
);

/** Draws the simulation, through a camera that gestures move. */
export const viewPlugin = definePlugin({
  name: 'view',
  requires: [playbackPlugin, asteroidsPlugin],
  build(app, { calm }: { readonly calm: boolean }) {
    const canvas = element<HTMLCanvasElement>('#sky');
    const screen = new Screen(canvas, element('#frame'), element('#outage'));
    // An upright screen is better filled from higher up.
    const camera = new Camera(innerHeight > innerWidth ? 0.85 : 0.44, calm);
    listenForGestures(canvas, camera);
    app
      .insertResource(Screen, screen)
      .insertResource(Camera, camera)
      .addSystems(Present, chain(moveCamera, uploadAsteroids, draw));
  },
});
