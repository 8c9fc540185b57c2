import { badShader } from '../errors.js';

/** Values by the name of their uniform: a float, a vector, or a 3 × 3 matrix row by row. */
export type Uniforms = Readonly<Record<string, number | readonly number[]>>;

const HEADER = `#version 300 es
precision highp float;
precision highp int;

// The canvas, in CSS pixels.
uniform vec2 page;

vec4 fromPage(vec2 spot) {
  return vec4((spot / page * 2. - 1.) * vec2(1, -1), 0, 1);
}

// Four numbers from 0 to 1 that depend on the seed alone.
vec4 random(int seed) {
  uvec4 bits = uint(seed) * 4u + uvec4(1, 2, 3, 4);
  bits = (bits ^ bits >> 16) * 0x85ebca6bu;
  bits = (bits ^ bits >> 13) * 0xc2b2ae35u;
  return vec4((bits ^ bits >> 16) >> 8) / 16777216.;
}
`;

/** Two shaders, with a vertex array and a buffer of floats to feed them. */
export class Program {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #vertices: WebGLVertexArrayObject;
  readonly #buffer: WebGLBuffer;
  readonly #locations = new Map<string, WebGLUniformLocation | null>();

  constructor(gl: WebGL2RenderingContext, vertexShader: string, fragmentShader: string) {
    this.#gl = gl;
    this.#program = gl.createProgram();
    this.#vertices = gl.createVertexArray();
    this.#buffer = gl.createBuffer();
    const shaders = [
      this.#attach(gl.VERTEX_SHADER, vertexShader),
      this.#attach(gl.FRAGMENT_SHADER, `out vec4 pixel;\n${fragmentShader}`),
    ];
    gl.linkProgram(this.#program);
    if (gl.getProgramParameter(this.#program, gl.LINK_STATUS) || gl.isContextLost()) return;
    const logs = shaders.map((shader) => shader && gl.getShaderInfoLog(shader));
    throw badShader([...logs, gl.getProgramInfoLog(this.#program)].join(' ').trim());
  }

  /** Binds it with its vertex array and buffer, and sets uniforms. */
  use(uniforms: Uniforms = {}): void {
    const gl = this.#gl;
    gl.useProgram(this.#program);
    gl.bindVertexArray(this.#vertices);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffer);
    for (const [name, value] of Object.entries(uniforms)) {
      if (!this.#locations.has(name)) this.#locations.set(name, gl.getUniformLocation(this.#program, name));
      const location = this.#locations.get(name)!;
      if (typeof value === 'number') gl.uniform1f(location, value);
      else if (value.length === 9) gl.uniformMatrix3fv(location, true, value);
      else gl[`uniform${value.length as 2 | 3 | 4}fv`](location, value);
    }
  }

  /** Fills the bound buffer with records of `vectors` vec4 attributes, one for each vertex or each instance. */
  feed(records: readonly number[], vectors: number, each: 'vertex' | 'instance'): void {
    const gl = this.#gl;
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(records), gl.STREAM_DRAW);
    for (let i = 0; i < vectors; i++) {
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, 4, gl.FLOAT, false, vectors * 16, i * 16);
      gl.vertexAttribDivisor(i, each === 'instance' ? 1 : 0);
    }
  }

  #attach(type: GLenum, source: string): WebGLShader | null {
    const gl = this.#gl;
    const shader = gl.createShader(type);
    if (!shader) return null;
    gl.shaderSource(shader, HEADER + source);
    gl.compileShader(shader);
    gl.attachShader(this.#program, shader);
    return shader;
  }
}
