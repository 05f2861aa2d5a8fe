#version 460
// A pass that changes the picture.

#include "stages/effects/shader_passes/pass_inputs.glsl"

layout(location = 0) out vec4 changed;

void main() {
  userKeep(vec4(0.0));
  vec4 stored = withoutOverflow(fetch(params.color, FRAGMENT_PIXEL));
  vec4 before = stored * vec4(vec3(params.colorUnit), 1.0);
  vec4 color = before;
  runPixelShader(params.shader, params.values, userPixelOf(FRAGMENT_PIXEL), color);
  changed = mix(vec4(boundedTo(color.rgb / params.colorUnit, 60000.0), boundedTo(color.a, 1.0)), stored,
                equal(color, before));
}
