#version 460
// The whole sky in cd/m², without the discs of the sun and the moon and without single stars.

#include "frame/light/environment.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/lighting/sky/cloud_light.glsl"
#include "stages/lighting/sky/thin_clouds.glsl"

layout(constant_id = 0) const bool CUMULUS = false;
PARAMS(SkyParams);
layout(location = 0) out vec4 radiance;

vec3 underSheet(vec3 sky, ImageId table, vec3 toLight, vec3 direction) {
  float away = distanceToSheet(direction);
  vec2 at = direction.xz * away;
  float blur = 2.0 * params.uvPerPixel.y * away * inversesqrt(max(direction.y, 0.02));
  float cosine = dot(direction, toLight);
  // The sun and the moon light the scene undimmed, so they are seen through gaps.
  float nearest = hasMoon(params.atmosphere)
                      ? max(dot(direction, params.atmosphere.toSun), dot(direction, params.atmosphere.toMoon))
                      : cosine;
  float thickness = sheetThickness(params.clouds, at, blur, 8) * (1.0 - smoothstep(0.985, 0.9998, nearest));
  if (thickness <= 0.0) return sky;
  float shade = 0.5 * thickness;
  for (int i = 1; i <= 3; ++i)
    shade += sheetThickness(params.clouds, at + toLight.xz * (0.14 * float(i)), blur, 5) * (1.0 - toLight.y) * 0.5;
  float cosZenith = toLight.y + dot(at, toLight.xz) / SHEET_RADIUS;
  vec3 lit = sunlightAt(params.atmosphere, SHEET_RADIUS, cosZenith) * TABLE_LUX *
                 (0.24 / (1.0 + 7.0 * shade) + 0.3 * miePhase(cosine, 0.6) * exp(-14.0 * shade)) +
             0.9 * clearSky(table, toLight, vec3(0.0, 0.6, 0.8));
  float seen = exp(-away * (0.018 + 0.002 * params.atmosphere.haze)) * smoothstep(0.0, 0.05, direction.y);
  return mix(sky, lit, (1.0 - sheetTransmittance(thickness)) * seen);
}

vec3 skyLitBy(ImageId table, vec3 toLight, vec3 direction) {
  vec3 sky = clearSky(table, toLight, direction);
  return params.clouds > 0.0 && direction.y > 0.0 ? underSheet(sky, table, toLight, direction) : sky;
}

// A mottled band along the galaxy's equator, which swells towards its centre and has a lane of dust.
vec3 milkyWay(vec3 direction) {
  vec3 at = params.galaxyFromScene * direction;
  float mottle = 0.0;
  for (float scale = 7.0; scale < 100.0; scale *= 2.3)
    mottle += (valueNoise(at.xz * scale + 200.0) + valueNoise(at.yz * scale + 400.0) - 1.0) * inversesqrt(scale);
  float inward = 0.5 + 0.5 * at.x;
  float band = exp(-square(at.z / (0.1 + 0.08 * pow5(inward)))) * (0.3 + 0.7 * square(inward)) * (1.0 + 2.0 * mottle);
  float dust = 0.8 * inward * exp(-square((at.z - 0.02 + 0.15 * mottle) / 0.035));
  return vec3(0.85, 0.95, 1.2) * max(band * (1.0 - dust), 0.0) *
         sunlightAt(params.atmosphere, PLANET_RADIUS + SKY_ALTITUDE, direction.y).g;
}

void main() {
  GpuAtmosphere atmosphere = params.atmosphere;
  vec3 direction = panoramaDirection(gl_FragCoord.xy * params.uvPerPixel);
  vec3 sky = skyLitBy(atmosphere.sunView, atmosphere.toSun, direction);
  if (hasMoon(atmosphere)) sky += atmosphere.moonlight * skyLitBy(atmosphere.moonView, atmosphere.toMoon, direction);
  sky = sky * (params.lux / TABLE_LUX) + STARLIGHT;
  if (params.milkyWay > 0.0) sky += params.milkyWay * milkyWay(direction);
  if (CUMULUS && direction.y > 0.0) {
    vec4 clouds = marchClouds(atmosphere, params.cumulus, params.lux, direction, 1e9, 2.0,
                              interleavedGradientNoise(gl_FragCoord.xy));
    sky = sky * (1.0 - clouds.a) + clouds.rgb * (params.lux / TABLE_LUX);
  } else if (CUMULUS) {
    // The ground lies in their shade.
    sky *= 1.0 - 0.6 * params.cumulus.cover * smoothstep(0.0, 0.1, -direction.y);
  }
  radiance = vec4(sky, 1.0);
}
