import type { Planet, Scene } from '../view/scene.js';
import { Program, type Uniforms } from './program.js';

/** Half the width of the strip that a line is painted into, in pixels. */
const HALF_WIDTH = 2.5;

const VERTEX = `
layout(location = 0) in vec4 point; // x, y, pixels off the line, share of the way round
layout(location = 1) in vec4 paint; // colour, nearness
out vec2 along;
out vec4 tint;

void main() {
  gl_Position = fromPage(point.xy);
  along = point.zw;
  tint = paint;
}`;

const FRAGMENT = `
uniform float density;
in vec2 along;
in vec4 tint;

void main() {
  // The end of the way round is just behind the planet, and shines as its trail.
  float trail = pow(max(along.y, 0.), 6.);
  float cover = clamp(((.4 + .5 * trail) * tint.a - abs(along.x)) * density + .5, 0., 1.);
  pixel = vec4(tint.rgb, .5) * cover * (.17 * tint.a + .7 * trail);
}`;

/** The planets' orbits, as smooth lines. */
export class Orbits {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: Program;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = new Program(gl, VERTEX, FRAGMENT);
  }

  draw({ planets }: Scene, shared: Uniforms): void {
    this.#program.use(shared);
    for (const planet of planets) {
      if (planet.orbit.length === 0) continue;
      this.#program.feed(stripOf(planet), 2, 'vertex');
      this.#gl.drawArrays(this.#gl.TRIANGLE_STRIP, 0, 2 * (planet.orbit.length + 1));
    }
  }
}

function stripOf({ orbit, look }: Planet): number[] {
  const strip: number[] = [];
  const { length } = orbit;
  for (let i = 0; i <= length; i++) {
    const [before, { x, y, nearness }, after] = [
      orbit.at(i - 1)!,
      orbit[i % length]!,
      orbit[(i + 1) % length]!,
    ];
    const heading = Math.atan2(after.y - before.y, after.x - before.x);
    for (const off of [-HALF_WIDTH, HALF_WIDTH]) {
      strip.push(x - Math.sin(heading) * off, y + Math.cos(heading) * off, off, i / length);
      strip.push(...look.colour, nearness);
    }
  }
  return strip;
}
