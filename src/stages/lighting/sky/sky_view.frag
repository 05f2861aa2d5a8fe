#version 460
// The sky by the angle around from the sun and the height, with most texels near the sun and the horizon.

#include "shaderlib/math.glsl"
#include "stages/lighting/sky/atmosphere.glsl"

PARAMS(SkyParams);
layout(location = 0) out vec4 radiance;

// Land and sea are darker than the planet as a whole, which has clouds.
const float NEARBY_ALBEDO = 0.1;

void main() {
  const float radius = PLANET_RADIUS + SKY_ALTITUDE;
  vec2 at = floor(gl_FragCoord.xy) / float(SKY_VIEW_SIDE - 1);
  float around = PI * at.x * at.x;
  float cosZenith = (1.0 - 2.0 * at.y) * abs(1.0 - 2.0 * at.y);
  vec3 direction = vec3(cosZenith, vec2(cos(around), sin(around)) * rootOfRest(cosZenith * cosZenith)).yxz;
  GpuAtmosphere atmosphere = params.atmosphere;
  atmosphere.toSun = vec3(length(atmosphere.toSun.xz), atmosphere.toSun.y, 0.0);
  AirLight light = marchAir(atmosphere, radius, direction, lengthInAir(radius, cosZenith), 32);
  if (cosZenith < horizonCosine(radius)) {
    float sunCosZenith = atmosphere.toSun.y;
    light.inscattering += light.transmittance * NEARBY_ALBEDO *
                          (sunlightAt(atmosphere, radius, sunCosZenith) * (max(sunCosZenith, 0.0) * TABLE_LUX / PI) +
                           2.0 * multipleScattering(atmosphere, radius, sunCosZenith));
  }
  radiance = vec4(min(light.inscattering, 6e4), 1.0);
}
