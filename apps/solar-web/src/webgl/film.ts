import type { Scene } from '../view/scene.js';
import { Program, type Uniforms } from './program.js';

/** The mipmap level that gives the widest haze. */
const HAZE_LEVEL = 5;

const VERTEX = `
out vec2 place;

void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.;
  gl_Position = vec4(place * 2. - 1., 0, 1);
}`;

const FRAGMENT = `
uniform sampler2D film;
uniform vec2 centre;
uniform float scale, sunRadius;
in vec2 place;

// A small copy of the film is a blur at almost no cost. Four samples round off its pixels.
vec3 haze(float level) {
  vec4 arm = vec4(.8, .4, -.8, -.4) * exp2(level);
  vec2 texel = 1. / vec2(textureSize(film, 0));
  vec4 sum = textureLod(film, place + arm.xy * texel, level) + textureLod(film, place + arm.wx * texel, level);
  sum += textureLod(film, place + arm.zw * texel, level) + textureLod(film, place + arm.yz * texel, level);
  return sum.rgb / 4.;
}

void main() {
  vec2 offset = vec2(place.x, 1. - place.y) * page - centre;
  float far = length(offset) / scale;
  float radii = length(offset) / sunRadius;

  vec3 light = textureLod(film, place, 0.).rgb + .08 * haze(${HAZE_LEVEL - 2}.) + .14 * haze(${HAZE_LEVEL}.);
  light += vec3(.0002, .0003, .0012) + vec3(.0006, .001, .0055) * exp(-far * far * .6);
  float beyond = max(radii - 1., 0.);
  float angle = atan(offset.y, offset.x + 1e-4);
  float rays = 1. + .16 * sin(angle * 7. + 2. * sin(angle * 3.)) * sin(angle * 12. + 1.) * min(beyond, 1.);
  light += vec3(1, .44, .1) * 2.6 * exp(-beyond * 3.);
  light += vec3(1, .3, .05) * 1.5 * rays / (1. + radii * radii * 1.2) * exp(-radii * .2);
  light += vec3(1, .62, .3) * 7. * sqrt(max(1. - radii * radii, 0.));

  vec3 colour = pow(1. - exp(-light), vec3(1. / 2.2));
  // Noise of less than one level hides the rings that eight bits would leave in the glow.
  float grain = fract(dot(gl_FragCoord.xy, vec2(.7548777, .5698403))) - .5;
  pixel = vec4(colour + grain / 255., 1);
}`;

/** Gathers the faint light of many points in floats, then adds the Sun and maps the sum to the display. */
export class Film {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: Program;
  readonly #framebuffer: WebGLFramebuffer;
  readonly #format: GLenum;
  #texture: WebGLTexture | null = null;
  #size = '';

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = new Program(gl, VERTEX, FRAGMENT);
    this.#framebuffer = gl.createFramebuffer();
    const floats =
      gl.getExtension('EXT_color_buffer_float') ?? gl.getExtension('EXT_color_buffer_half_float');
    this.#format = floats ? gl.RGBA16F : gl.RGBA8;
  }

  /** Clears it, and sends what is drawn next to it. */
  expose(): void {
    const gl = this.#gl;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
    if (this.#size !== `${width} ${height}`) {
      this.#size = `${width} ${height}`;
      gl.deleteTexture(this.#texture);
      this.#texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, this.#texture);
      const levels = Math.min(HAZE_LEVEL, Math.floor(Math.log2(Math.max(width, height)))) + 1;
      gl.texStorage2D(gl.TEXTURE_2D, levels, this.#format, width, height);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#texture, 0);
      gl.viewport(0, 0, width, height);
    }
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  /** Fills the canvas with it. What is drawn next goes on top. */
  develop({ sunRadius }: Scene, shared: Uniforms): void {
    const gl = this.#gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.generateMipmap(gl.TEXTURE_2D);
    this.#program.use({ ...shared, sunRadius });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
