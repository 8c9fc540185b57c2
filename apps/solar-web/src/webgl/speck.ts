/** The fragment shader of a soft point that adds its `light` to the film. */
export const SPECK = `
flat in vec3 light;

void main() {
  vec2 offset = gl_PointCoord * 2. - 1.;
  float falloff = max(1. - dot(offset, offset), 0.);
  pixel = vec4(light * falloff * falloff, 0);
}`;
