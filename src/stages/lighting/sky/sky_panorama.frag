#version 460
// The whole sky without the sun's disc, in cd/m², with a layer of clouds.

#include "frame/light/environment.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/value_noise.glsl"
#include "stages/lighting/sky/atmosphere.glsl"

PARAMS(SkyParams);
layout(location = 0) out vec4 radiance;

const float CLOUD_RADIUS = PLANET_RADIUS + 2.6;
// The eye sees the night as blue.
const vec3 STARLIGHT = vec3(1.4e-4, 2e-4, 3.4e-4);

vec3 clearSky(vec3 direction) {
  vec3 toSun = params.atmosphere.toSun;
  float around = atan(abs(cross2(direction.xz, toSun.xz)), dot(direction.xz, toSun.xz) + 1e-12);
  vec2 at = vec2(sqrt(around / PI), 0.5 - 0.5 * sign(direction.y) * sqrt(abs(direction.y)));
  return readTable(params.skyView, at, vec2(SKY_VIEW_SIDE));
}

// Octaves finer than `blur` kilometres are left at their mean.
float cloudThickness(vec2 at, float blur, int octaves) {
  float sum = 0.0;
  float size = 2.6;
  float weight = 0.5;
  for (int i = 0; i < octaves; ++i, size /= 2.15, weight *= 0.6) {
    sum += (valueNoise(at / size + 7.3) - 0.5) * weight * saturate(size / blur - 1.0);
    at = mat2(0.8, 0.6, -0.6, 0.8) * at;
  }
  return max(sum + 0.62 * (params.clouds - 0.5), 0.0);
}

vec3 withClouds(vec3 sky, vec3 direction) {
  vec3 toSun = params.atmosphere.toSun;
  float away = distanceOut(PLANET_RADIUS + SKY_ALTITUDE, direction.y, CLOUD_RADIUS);
  vec2 at = direction.xz * away;
  float blur = 2.0 * params.uvPerPixel.y * away * inversesqrt(max(direction.y, 0.02));
  float cosine = dot(direction, toSun);
  // The sun lights the scene undimmed, so it is seen through a gap.
  float thickness = cloudThickness(at, blur, 8) * (1.0 - smoothstep(0.985, 0.9998, cosine));
  if (thickness <= 0.0) return sky;
  float shade = 0.5 * thickness;
  for (int i = 1; i <= 3; ++i)
    shade += cloudThickness(at + toSun.xz * (0.14 * float(i)), blur, 5) * (1.0 - toSun.y) * 0.5;
  float cosZenith = toSun.y + dot(at, toSun.xz) / CLOUD_RADIUS;
  vec3 lit = sunlightAt(params.atmosphere, CLOUD_RADIUS, cosZenith) * TABLE_LUX *
                 (0.24 / (1.0 + 7.0 * shade) + 0.3 * miePhase(cosine, 0.6) * exp(-14.0 * shade)) +
             0.9 * clearSky(vec3(0.0, 0.6, 0.8));
  float seen = exp(-away * (0.018 + 0.002 * params.atmosphere.haze)) * smoothstep(0.0, 0.05, direction.y);
  return mix(sky, lit, (1.0 - exp(-thickness * (4.0 + 70.0 * thickness))) * seen);
}

void main() {
  vec3 direction = panoramaDirection(gl_FragCoord.xy * params.uvPerPixel);
  vec3 sky = clearSky(direction);
  if (params.clouds > 0.0 && direction.y > 0.0) sky = withClouds(sky, direction);
  radiance = vec4(sky * (params.lux / TABLE_LUX) + STARLIGHT, 1.0);
}
