import { Program, type Uniforms } from './program.js';
import { SPECK } from './speck.js';

const STARS = 9000;

const VERTEX = `
uniform mat3 rotation;
uniform float density;
flat out vec3 light;

void main() {
  vec4 dice = random(gl_VertexID);
  float height = dice.x * 2. - 1., angle = dice.y * 6.283185;
  vec3 seen = rotation * vec3(sqrt(1. - height * height) * vec2(cos(angle), sin(angle)), height);
  gl_Position = vec4(seen.xy * max(page.x, page.y) / page * 1.6, 0, -seen.z);

  float brightness = pow(dice.z, 14.);
  gl_PointSize = 1.2 + (1. + .8 * brightness) * density;
  light = mix(vec3(.6, .75, 1), vec3(1, .85, .7), dice.w) * (.03 + .8 * brightness);
}`;

/** The stars behind everything. They turn with the camera, and do not zoom. */
export class Stars {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: Program;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = new Program(gl, VERTEX, SPECK);
  }

  draw(shared: Uniforms): void {
    this.#program.use(shared);
    this.#gl.drawArrays(this.#gl.POINTS, 0, STARS);
  }
}
