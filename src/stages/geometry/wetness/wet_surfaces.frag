#version 460
// Rewrites the G-buffer where rain reaches it (after Lagarde 2013, "Water drop", parts 2 and 3).

#include "frame/bindless.glsl"
#include "frame/light/shadow_lookup.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/wetness/params.h"

layout(constant_id = 0) const bool GLASS_OCCLUDES = false;
layout(constant_id = 1) const bool HAS_RIPPLES = false;
PARAMS(WetParams);
layout(location = 0) out uvec4 stored;

const float WATER_ROUGHNESS = 0.05;

float rainAt(vec3 position, vec3 lift) {
  vec3 point = inSunMaps(params.maps, params.rain, position, lift);
  float open = shadowTest(params.atlas.depth, params.atlas.uvPerTexel, point);
  return GLASS_OCCLUDES ? open * shadowTest(params.atlas.tintDepth, params.atlas.uvPerTexel, point) : open;
}

// How much rain gets to a point. Wind drives some against the walls that it runs beside. The soft edge lies wholly on
// the wet side, so that none gets through a thin wall.
float exposureOf(Surface surface) {
  vec3 normal = surface.faceNormal;
  float facing = dot(normal, params.rain.back);
  vec3 position = surface.position + (normal - params.rain.back * facing) * (0.05 * params.unit);
  vec3 lift = 2.0 * (normal + params.rain.back);
  float open = facing > -0.5 ? rainAt(position, lift) * smoothstep(-0.5, -0.15, facing) : 0.0;
  if (open == 0.0) return 0.0;
  float noise = fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset) * params.noiseFraction;
  vec2 rotation = vec2(cos(PI * noise), sin(PI * noise)) * mix(0.1, 0.2 * fract(7.0 * noise), params.noiseFraction);
  vec3 aside = mat2x3(basisAround(normal)) * rotation * params.unit;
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
  vec2 cell = surface.position.xz * params.puddleCellsPerMetre + params.puddleOffset;
  float ground = 0.6 * latticeNoise(cell) + 0.27 * latticeNoise(3.0 * cell.yx) + 0.13 * latticeNoise(8.0 * cell);
  float depth = params.waterLevel - ground + 0.1 * (1.0 - surface.occlusion);
  float level = smoothstep(0.97, 0.995, surface.faceNormal.y) * exposure;
  float water = smoothstep(-0.02, 0.02, depth) * level;
  surface.baseColor *= 1.0 - 0.5 * smoothstep(-0.08, 0.03, depth) * level * (1.0 - surface.metallic);
  if (water == 0.0) return;

  vec2 slope = vec2(0.0);
  float roughness = WATER_ROUGHNESS;
  if (HAS_RIPPLES) {
    // Ripples that are too small to be seen become roughness.
    float texels =
        pixelSize * params.ripplesPerMetre * float(sizeOf(params.ripples).x) * inversesqrt(max(surface.toEye.y, 0.02));
    float seen = 1.0 - smoothstep(2.0, 10.0, texels);
    vec2 uv = surface.position.xz * params.ripplesPerMetre + params.rippleOffset;
    slope = sampleWith(params.ripples, SAMPLER_TILED, uv, 0.0).xy * seen;
    roughness += 0.05 * (1.0 - seen);
  }
  surface.normal = normalize(mix(surface.normal, normalize(vec3(-slope.x, 1.0, -slope.y)), water));
  surface.roughness = mix(surface.roughness, min(surface.roughness, roughness), water);
}

// Rivulets keep to their tracks, and swell as water runs down them.
void streak(inout Surface surface, float fraction, float pixelSize) {
  vec3 cell = surface.position / params.unit * vec3(STREAK_CELLS_ACROSS, STREAK_CELLS_ALONG, STREAK_CELLS_ACROSS) +
              params.streakOffset;
  vec4 track = slopedNoise(cell);
  float swell = latticeNoise(vec3(cell.x, 5.0 * cell.y + params.flow, cell.z));
  float seen = 1.0 - smoothstep(0.5, 2.0, pixelSize * STREAK_CELLS_ACROSS / params.unit);
  float water = smoothstep(0.0, 0.15, 0.7 * track.x + 0.3 * swell - 0.7 + 0.25 * params.streaks) * fraction;
  water = mix(0.3 * params.streaks * fraction, water, seen);
  vec3 tilt = vec3(track.y, 0.5 - swell, track.w) * (-0.25 * seen);
  tilt -= surface.faceNormal * dot(tilt, surface.faceNormal);
  surface.normal = normalize(surface.normal + tilt * water);
  surface.roughness = mix(surface.roughness, min(surface.roughness, 2.0 * WATER_ROUGHNESS), water);
  surface.baseColor *= 1.0 - 0.3 * water * (1.0 - surface.metallic);
}

void main() {
  float depth = fetch(params.gbuffer.depth, FRAGMENT_PIXEL).x;
  stored = fetchWords(params.gbuffer.surface, FRAGMENT_PIXEL);
  if (depth >= SKY_DEPTH || has(stored.z, GBUFFER_UNLIT)) return;
  Surface surface = unpackSurface(stored, 0.0, params.view, gl_FragCoord.xy, depth);
  float exposure = exposureOf(surface);
  if (exposure == 0.0) return;

  float pixelSize = abs(params.view.planePerPixel.y) * perspectiveScaleAt(params.view, depth);
  float steep = 1.0 - smoothstep(0.6, 0.9, abs(surface.faceNormal.y));
  // Less stays on a wall than on the ground.
  soak(surface, params.amount * exposure * (1.0 - 0.35 * steep));
  if (surface.faceNormal.y > 0.97 && params.waterLevel > -1.0) flood(surface, exposure, pixelSize);
  if (steep * params.streaks > 0.0) streak(surface, steep * exposure, pixelSize);
  stored.xy = packMaterial(surface);
}
