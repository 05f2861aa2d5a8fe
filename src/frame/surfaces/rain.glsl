// What rain does to a surface (after Lagarde 2013, "Water drop", parts 2 and 3). Needs `params.rain` and the constant
// RAIN.
#ifndef KERARE_FRAME_SURFACES_RAIN_GLSL
#define KERARE_FRAME_SURFACES_RAIN_GLSL

#include "frame/bindless.glsl"
#include "frame/light/shadow_lookup.glsl"
#include "frame/surfaces/rain.h"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"

const float WATER_ROUGHNESS = 0.05;

float rainAt(vec3 position, vec3 lift) {
  vec3 point = inSunMaps(params.rain.maps, params.rain.sun, position, lift);
  float open = shadowTest(params.rain.atlas.depth, params.rain.atlas.uvPerTexel, point);
  return has(RAIN, RAIN_ON_GLASS) ? open * shadowTest(params.rain.atlas.tintDepth, params.rain.atlas.uvPerTexel, point)
                                  : open;
}

// How much rain gets to a point. Wind drives some against the walls that it runs beside. The soft edge lies wholly on
// the wet side, so that none gets through a thin wall. `noise` turns its samples, and is negative for fixed ones.
float exposureOf(Surface surface, float noise) {
  vec3 normal = surface.faceNormal;
  float facing = dot(normal, params.rain.sun.back);
  vec3 position = surface.position + (normal - params.rain.sun.back * facing) * (0.05 * params.rain.unit);
  vec3 lift = 2.0 * (normal + params.rain.sun.back);
  float open = facing > -0.5 ? rainAt(position, lift) * smoothstep(-0.5, -0.15, facing) : 0.0;
  if (open == 0.0) return 0.0;
  vec2 rotation = noise < 0.0 ? vec2(0.1, 0.0) : vec2(cos(PI * noise), sin(PI * noise)) * (0.2 * fract(7.0 * noise));
  vec3 aside = mat2x3(basisAround(normal)) * rotation * params.rain.unit;
  return open * 0.5 * (rainAt(position + aside, lift) + rainAt(position - aside, lift));
}

// Water in the pores keeps light in, and a film of it smooths the surface.
void soak(inout Surface surface, float wet) {
  float porosity = saturate(2.0 * surface.roughness - 0.4) * (1.0 - surface.metallic);
  surface.baseColor *= 1.0 - 0.55 * porosity * wet;
  surface.roughness = mix(surface.roughness, min(surface.roughness, 0.1 + 0.25 * surface.roughness), wet);
}

// Water gathers where a made-up terrain is low, and first in the cracks that occlusion tells of.
void flood(inout Surface surface, float exposure, float pixelSize) {
  vec2 cell = surface.position.xz * params.rain.puddleCellsPerMetre + params.rain.puddleOffset;
  float ground = 0.6 * latticeNoise(cell) + 0.27 * latticeNoise(3.0 * cell.yx) + 0.13 * latticeNoise(8.0 * cell);
  float depth = params.rain.waterLevel - ground + 0.1 * (1.0 - surface.occlusion);
  float level = smoothstep(0.97, 0.995, surface.faceNormal.y) * exposure;
  float water = smoothstep(-0.02, 0.02, depth) * level;
  surface.baseColor *= 1.0 - 0.5 * smoothstep(-0.08, 0.03, depth) * level * (1.0 - surface.metallic);
  if (water == 0.0) return;

  vec2 slope = vec2(0.0);
  float roughness = WATER_ROUGHNESS;
  if (has(RAIN, RAIN_RIPPLES)) {
    // Ripples that are too small to be seen become roughness.
    float texels = pixelSize * params.rain.ripplesPerMetre * float(sizeOf(params.rain.ripples).x) *
                   inversesqrt(max(surface.toEye.y, 0.02));
    float seen = 1.0 - smoothstep(2.0, 10.0, texels);
    vec2 uv = surface.position.xz * params.rain.ripplesPerMetre + params.rain.rippleOffset;
    slope = sampleWith(params.rain.ripples, SAMPLER_TILED, uv, 0.0).xy * seen;
    roughness += 0.05 * (1.0 - seen);
  }
  surface.normal = normalize(mix(surface.normal, normalize(vec3(-slope.x, 1.0, -slope.y)), water));
  surface.roughness = mix(surface.roughness, min(surface.roughness, roughness), water);
}

// Rivulets keep to their tracks, and swell as water runs down them.
void streak(inout Surface surface, float fraction, float pixelSize) {
  vec3 cell = surface.position / params.rain.unit * vec3(STREAK_CELLS_ACROSS, STREAK_CELLS_ALONG, STREAK_CELLS_ACROSS) +
              params.rain.streakOffset;
  vec4 track = slopedNoise(cell);
  float swell = latticeNoise(vec3(cell.x, 5.0 * cell.y + params.rain.flow, cell.z));
  float seen = 1.0 - smoothstep(0.5, 2.0, pixelSize * STREAK_CELLS_ACROSS / params.rain.unit);
  float water = smoothstep(0.0, 0.15, 0.7 * track.x + 0.3 * swell - 0.7 + 0.25 * params.rain.streaks) * fraction;
  water = mix(0.3 * params.rain.streaks * fraction, water, seen);
  vec3 tilt = vec3(track.y, 0.5 - swell, track.w) * (-0.25 * seen);
  tilt -= surface.faceNormal * dot(tilt, surface.faceNormal);
  surface.normal = normalize(surface.normal + tilt * water);
  surface.roughness = mix(surface.roughness, min(surface.roughness, 2.0 * WATER_ROUGHNESS), water);
  surface.baseColor *= 1.0 - 0.3 * water * (1.0 - surface.metallic);
}

// Returns whether any reaches it.
bool rainOn(inout Surface surface, float pixelSize, float noise) {
  float exposure = depthInWater(params.rain.waters, surface.position) > 0.0 ? 0.0 : exposureOf(surface, noise);
  if (exposure == 0.0) return false;
  float steep = 1.0 - smoothstep(0.6, 0.9, abs(surface.faceNormal.y));
  // Less stays on a wall than on the ground.
  soak(surface, params.rain.amount * exposure * (1.0 - 0.35 * steep));
  if (surface.faceNormal.y > 0.97 && params.rain.waterLevel > -1.0) flood(surface, exposure, pixelSize);
  if (steep * params.rain.streaks > 0.0) streak(surface, steep * exposure, pixelSize);
  return true;
}

#endif
