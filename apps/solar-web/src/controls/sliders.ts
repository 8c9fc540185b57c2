import { type App, system } from '@orrery/app';
import { World } from '@orrery/ecs';
import { allAsteroids, Losses, resetAsteroids } from '@orrery/solar/simulation';
import { markReplaced, Playback, Present } from '../playback/plugin.js';
import { MAX_ASTEROIDS } from '../settings.js';
import { Camera, ZOOM } from '../view/camera.js';
import { Slider } from './slider.js';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16];
const COUNTS = [0, 1e3, 1e4, 25e3, 5e4, 1e5, 25e4, 5e5, 1e6, MAX_ASTEROIDS];
const ZOOMS = Array.from({ length: 41 }, (_, i) => ZOOM.min * (ZOOM.max / ZOOM.min) ** (i / 40));

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** The sliders that other controls move. */
export interface Sliders {
  readonly speed: Slider;
  /** Shows the count that the world has now. */
  showCount(): void;
}

/** Connects the sliders for speed, zoom and the number of asteroids. */
export function addSliders(app: App, seed: number): Sliders {
  const [playback, camera] = [app.resource(Playback), app.resource(Camera)];
  const speed = new Slider('#speed', {
    stops: SPEEDS,
    format: (value) => `${value}×`,
    acts: 'input',
    onSet(value) {
      playback.speed = value;
    },
  });
  const zoom = new Slider('#zoom', {
    stops: ZOOMS,
    format: (value) => `${Math.round(value * 100)}%`,
    acts: 'input',
    onSet: (value) => camera.zoomBy(value / camera.goal.zoom),
  });
  const count = new Slider('#count', {
    stops: COUNTS,
    format: compact.format,
    acts: 'change',
    onSet(value) {
      try {
        resetAsteroids(app, { count: value, seed });
        app.insertResource(Losses, { hit: 0, escaped: 0 });
      } catch (error) {
        app.report(error);
      }
      markReplaced(app);
      showCount();
    },
  });
  const showCount = (): void => count.show(app.resource(World).query(allAsteroids).count);
  showCount();

  const showSliders = system('showSliders', {}, () => {
    speed.show(playback.speed);
    zoom.show(camera.goal.zoom);
  });
  app.addSystems(Present, showSliders);
  return { speed, showCount };
}
