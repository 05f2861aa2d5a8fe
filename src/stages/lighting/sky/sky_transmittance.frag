#version 460
// How much light gets from space to each altitude at each angle, or else from the sun to the scene.

#include "stages/lighting/sky/atmosphere.glsl"

layout(constant_id = 0) const bool SUN_ALONE = false;
PARAMS(SkyParams);
layout(location = 0) out vec4 passed;

vec3 transmittance(float radius, float cosZenith) {
  const int steps = 96;
  float reach = distanceOut(radius, cosZenith, AIR_RADIUS);
  vec3 depth = vec3(0.0);
  for (int i = 0; i < steps; ++i) {
    float fraction = (float(i) + 0.5) / float(steps);
    float along = fraction * fraction * reach;
    float here = sqrt(along * along + 2.0 * along * radius * cosZenith + radius * radius);
    depth += mediumAt(here, params.atmosphere.haze).extinction * (2.0 * fraction * reach / float(steps));
  }
  return exp(-depth);
}

void main() {
  if (SUN_ALONE) {
    const float radius = PLANET_RADIUS + SKY_ALTITUDE;
    float cosZenith = params.atmosphere.toSun.y;
    passed = vec4(transmittance(radius, max(cosZenith, horizonCosine(radius))) * sunVisibility(radius, cosZenith), 1.0);
    return;
  }
  vec2 at = floor(gl_FragCoord.xy) / vec2(TRANSMITTANCE_WIDTH - 1, TRANSMITTANCE_HEIGHT - 1);
  float tangent = at.y * LONGEST_TANGENT;
  float radius = sqrt(tangent * tangent + PLANET_RADIUS * PLANET_RADIUS);
  float reach = mix(AIR_RADIUS - radius, tangent + LONGEST_TANGENT, at.x);
  float cosZenith = ((AIR_RADIUS - radius) * (AIR_RADIUS + radius) - reach * reach) / max(2.0 * radius * reach, 1e-6);
  passed = vec4(transmittance(radius, reach < 1e-3 ? 1.0 : clamp(cosZenith, -1.0, 1.0)), 1.0);
}
