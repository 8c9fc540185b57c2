import type { Scene } from '../view/scene.js';
import { Belt } from './belt.js';
import { Film } from './film.js';
import { Globes } from './globes.js';
import { Orbits } from './orbits.js';
import type { Uniforms } from './program.js';
import { Stars } from './stars.js';

/** Beyond this many pixels, a sharper picture is not worth the frame rate. */
const MAX_PIXELS = 6e6;

/** Draws a scene, layer by layer. It lives as long as one WebGL context. */
export class Painter {
  readonly belt: Belt;
  readonly #gl: WebGL2RenderingContext;
  readonly #film: Film;
  readonly #stars: Stars;
  readonly #orbits: Orbits;
  readonly #globes: Globes;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.belt = new Belt(gl);
    this.#film = new Film(gl);
    this.#stars = new Stars(gl);
    this.#orbits = new Orbits(gl);
    this.#globes = new Globes(gl);
  }

  paint(scene: Scene): void {
    const gl = this.#gl;
    const { layout, lens } = scene;
    const density = Math.min(devicePixelRatio, 2, Math.sqrt(MAX_PIXELS / (layout.width * layout.height)));
    const [width, height] = [Math.ceil(layout.width * density), Math.ceil(layout.height * density)];
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    const shared: Uniforms = {
      page: [layout.width, layout.height],
      density,
      rotation: lens.rotation,
      centre: [lens.x, lens.y],
      scale: lens.scale,
    };

    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.#film.expose();
    this.#stars.draw(shared);
    this.belt.draw(scene, shared);
    this.#film.develop(scene, shared);
    this.#orbits.draw(scene, shared);
    this.#globes.draw(scene, shared);
  }
}
