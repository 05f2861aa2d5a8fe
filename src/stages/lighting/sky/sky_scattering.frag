#version 460
// The light that has been scattered more than once, for each altitude and height of the sun: the second order, taken
// as the same from all directions, times the geometric series of all later ones.

#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/lighting/sky/atmosphere.glsl"

PARAMS(SkyParams);
layout(location = 0) out vec4 scattered;

void main() {
  const uint rays = 64u;
  const int steps = 20;
  vec2 at = floor(gl_FragCoord.xy) / float(SKY_SCATTERING_SIDE - 1);
  float sunCosZenith = (2.0 * at.x - 1.0) * abs(2.0 * at.x - 1.0);
  vec3 toSun = vec3(rootOfRest(sunCosZenith * sunCosZenith), sunCosZenith, 0.0);
  float radius = mix(PLANET_RADIUS + 0.01, AIR_RADIUS - 0.01, at.y);
  vec3 second = vec3(0.0);
  vec3 returned = vec3(0.0);
  for (uint ray = 0u; ray < rays; ++ray) {
    vec2 random = hammersley(ray, rays) * vec2(2.0, 2.0 * PI) - vec2(1.0, 0.0);
    vec3 direction = vec3(random.x, vec2(cos(random.y), sin(random.y)) * rootOfRest(random.x * random.x)).yxz;
    float reach = lengthInAir(radius, direction.y);
    vec3 transmittance = vec3(1.0);
    for (int i = 0; i < steps; ++i) {
      vec2 ends = vec2(i * i, (i + 1) * (i + 1)) * (reach / float(steps * steps));
      vec3 point = vec3(0.0, radius, 0.0) + direction * (0.5 * (ends.x + ends.y));
      float here = clamp(length(point), PLANET_RADIUS, AIR_RADIUS);
      Medium medium = mediumAt(here, params.atmosphere.haze);
      vec3 through = exp(-medium.extinction * (ends.y - ends.x));
      vec3 fraction = transmittance * (medium.rayleigh + medium.mie) * (1.0 - through) / medium.extinction;
      second += fraction * sunlightAt(params.atmosphere, here, dot(point, toSun) / here) / (4.0 * PI);
      returned += fraction;
      transmittance *= through;
    }
    if (direction.y < horizonCosine(radius)) {
      float cosZenith = dot(normalize(vec3(0.0, radius, 0.0) + direction * reach), toSun);
      second += transmittance * sunlightAt(params.atmosphere, PLANET_RADIUS, cosZenith) *
                (max(cosZenith, 0.0) * GROUND_ALBEDO / PI);
    }
  }
  scattered = vec4(TABLE_LUX * second / (float(rays) - returned), 1.0);
}
