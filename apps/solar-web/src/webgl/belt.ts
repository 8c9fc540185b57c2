import { CAMERA_DISTANCE } from '../view/lens.js';
import type { Scene } from '../view/scene.js';
import { Program, type Uniforms } from './program.js';
import { SPECK } from './speck.js';

const FIELDS = ['x', 'y', 'z', 'vx', 'vy', 'vz'] as const;

/** One table of asteroids, as a query gives it. */
interface Columns {
  readonly length: number;
  readonly rock: Readonly<Record<(typeof FIELDS)[number], ArrayBufferView>>;
}

const VERTEX = `
${FIELDS.map((field, i) => `layout(location = ${i}) in float ${field};`).join('\n')}
uniform mat3 rotation;
uniform vec3 sun, sunVelocity;
uniform vec2 centre;
uniform float scale, density, lag, mass, inner, outer, exposure, sparkling;
flat out vec3 light;

vec3 ramp(vec3 low, vec3 middle, vec3 high, float at) {
  return mix(middle, at < 0. ? low : high, min(abs(at), 1.));
}

void main() {
  vec3 position = vec3(x, y, z) - vec3(vx, vy, vz) * lag - sun;
  vec3 velocity = vec3(vx, vy, vz) - sunVelocity;
  float radius = length(position);
  vec3 seen = rotation * position * inversesqrt(radius * outer);
  float nearness = 1. / (1. - seen.z / ${CAMERA_DISTANCE.toFixed(1)});
  gl_Position = fromPage(centre + seen.xy * vec2(1, -1) * nearness * scale) / nearness;

  // The colour follows the size of the orbit, which an asteroid keeps until a planet disturbs it.
  vec4 dice = random(gl_VertexID);
  vec3 momentum = cross(position, velocity);
  float orbit = dot(momentum, momentum) / mass;
  vec3 warm = ramp(vec3(1, .62, .2), vec3(1, .3, .1), vec3(.8, .1, .25), (orbit / inner - .52) / .11);
  vec3 cold = ramp(vec3(.1, .85, .8), vec3(.12, .35, 1), vec3(.55, .16, 1), (orbit / outer - 1.4) / .17);
  float outside = smoothstep(inner, outer, radius);
  vec3 colour = mix(warm, cold, outside);

  // A few sparkle and the rest are dust, so that a belt keeps its grain however many there are.
  float bulk = exp(-dice.x / sparkling);
  gl_PointSize = max(mix(2., (1.6 + 1.2 * density) * nearness, bulk), 2.);
  // The inner belt is the denser by far.
  float dust = exposure * density * density * mix(.36, 1., outside) * (.15 + 2.5 * dice.y * dice.y);
  vec3 sparkle = mix(colour, vec3(1), .35 * dice.z) * bulk * 1.5;
  light = (colour * min(dust, .8) + sparkle) * nearness * nearness;
}`;

/** The asteroids, one point each. Every column is one vertex attribute, so no row is touched on the way. */
export class Belt {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: Program;
  #count = 0;
  #revision = -1;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = new Program(gl, VERTEX, SPECK);
  }

  /** Hands the columns to the GPU, unless it has this revision of them. */
  upload(tables: readonly Columns[], revision: number): void {
    if (revision === this.#revision) return;
    const gl = this.#gl;
    this.#revision = revision;
    this.#count = tables.reduce((sum, { length }) => sum + length, 0);
    this.#program.use();
    // A fresh store, so that the upload need not wait for the last frame to be drawn.
    gl.bufferData(gl.ARRAY_BUFFER, this.#count * FIELDS.length * 4, gl.STREAM_DRAW);
    let offset = 0;
    for (const [attribute, field] of FIELDS.entries()) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 1, gl.FLOAT, false, 0, offset);
      for (const { rock } of tables) {
        gl.bufferSubData(gl.ARRAY_BUFFER, offset, rock[field]);
        offset += rock[field].byteLength;
      }
    }
  }

  draw({ sun, lag, extent, lens }: Scene, shared: Uniforms): void {
    if (this.#count === 0) return;
    this.#program.use({
      ...shared,
      ...extent,
      lag,
      mass: sun.mass,
      sun: [sun.x, sun.y, sun.z],
      sunVelocity: [sun.vx, sun.vy, sun.vz],
      // The belts stay about as bright at any count and zoom.
      exposure: (0.07 * lens.scale ** 1.85) / this.#count ** 0.88,
      sparkling: (0.2 * lens.scale ** 1.45) / this.#count,
    });
    this.#gl.drawArrays(this.#gl.POINTS, 0, this.#count);
  }
}
