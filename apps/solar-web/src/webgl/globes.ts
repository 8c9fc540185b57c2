import type { Scene } from '../view/scene.js';
import { Program, type Uniforms } from './program.js';

const VERTEX = `
layout(location = 0) in vec4 disc; // x, y, radius, 1 if it has rings
layout(location = 1) in vec4 paint; // colour, contrast of the bands
layout(location = 2) in vec4 offset; // from the Sun
out vec2 place;
flat out vec4 shape, tint;
flat out vec3 toSun;

void main() {
  place = (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2. - 1.) * 2.6;
  gl_Position = fromPage(disc.xy + place * vec2(1, -1) * disc.z);
  shape = disc;
  tint = paint;
  toSun = -normalize(offset.xyz);
}`;

const FRAGMENT = `
uniform mat3 rotation;
uniform vec2 centre;
uniform float density, sunRadius;
in vec2 place;
flat in vec4 shape, tint;
flat in vec3 toSun;

vec4 over(vec4 top, vec4 below) {
  return top + below * (1. - top.a);
}

void main() {
  float radius = length(place), sharpness = shape.z * density;
  vec3 pole = rotation * normalize(vec3(.22 * shape.w, -.1 * shape.w, 1));
  vec3 normal = normalize(vec3(place, sqrt(max(1. - radius * radius, 0.))));
  float latitude = dot(normal, pole);
  float band = (.5 + .5 * sin(latitude * 13. + 1.)) * (.65 + .35 * sin(latitude * 5.)) * tint.a;
  vec3 surface = tint.rgb * mix(vec3(1), vec3(.72, .55, .46), band);
  // Some light from the viewer's side, so that a planet in front of the Sun is more than a black dot.
  float day = smoothstep(-.25, .85, dot(normal, normalize(toSun + vec3(0, .15, .95))));
  vec3 lit = surface * mix(vec3(.2, .21, .28), vec3(1.05), day);
  vec4 globe = vec4(lit, 1) * clamp((1. - radius) * sharpness + .5, 0., 1.);
  vec4 halo = vec4(tint.rgb, 0) * .16 * pow(max(1. - radius / 2.6, 0.), 2.);

  float depth = -dot(pole.xy, place) / (abs(pole.z) < .01 ? .01 : pole.z);
  float across = length(vec3(place, depth)), blur = fwidth(across) * .7;
  float dust = smoothstep(-blur, blur, across - 1.35) * smoothstep(-blur, blur, 2.3 - across);
  dust *= .35 + .5 * smoothstep(0., .06 + blur, abs(across - 1.93));
  float sunward = dot(vec3(place, depth), toSun);
  float shadow = sunward < 0. ? smoothstep(.8, 1.1, across * across - sunward * sunward) : 1.;
  vec4 rings = vec4(tint.rgb * mix(.35, .9, shadow), 1) * dust * shape.w;

  pixel = over(depth > 0. ? over(rings, globe) : over(globe, rings), halo);
  // The Sun is already on the canvas, and hides what passes behind it.
  float fromSun = length(shape.xy + place * vec2(1, -1) * shape.z - centre) / sunRadius;
  if (toSun.z > 0.) pixel *= smoothstep(1., 1.3, fromSun);
}`;

/** The planets, as shaded spheres. */
export class Globes {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: Program;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = new Program(gl, VERTEX, FRAGMENT);
  }

  draw({ planets, sunRadius }: Scene, shared: Uniforms): void {
    const records = planets
      .toSorted((a, b) => a.nearness - b.nearness)
      .flatMap(({ x, y, radius, look, offset }) => [
        ...[x, y, radius, Number(look.ringed)],
        ...[...look.colour, look.bands],
        ...[offset.x, offset.y, offset.z, 0],
      ]);
    this.#program.use({ ...shared, sunRadius });
    this.#program.feed(records, 3, 'instance');
    this.#gl.drawArraysInstanced(this.#gl.TRIANGLE_STRIP, 0, 4, planets.length);
  }
}
