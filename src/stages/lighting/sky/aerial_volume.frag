#version 460
// What the air adds and takes between the eye and each cell of the view. Slices lie at the cubes of even steps.

#include "shaderlib/texels.glsl"
#include "stages/lighting/sky/atmosphere.glsl"

PARAMS(AerialParams);
layout(location = 0) out vec4 air;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  vec3 at = vec3(texel.x, texel.y % AERIAL_SIDE, texel.y / AERIAL_SIDE) / float(AERIAL_SIDE - 1);
  vec3 direction = normalize(rayAt(params.view, at.xy * vec2(params.view.size)));
  float reach = at.z * at.z * at.z * AERIAL_REACH;
  // From above the air, the ray starts where it enters.
  float above = max(params.altitude - (AIR_RADIUS - PLANET_RADIUS), 0.0);
  reach = max(reach - above / max(-direction.y, 1e-6), 0.0);
  AirLight light = marchLitAir(params.atmosphere, PLANET_RADIUS + params.altitude - above, direction, reach, 5);
  air = vec4(min(light.inscattering * params.gain, 6e4), 1.0 - dot(light.transmittance, vec3(1.0 / 3.0)));
}
