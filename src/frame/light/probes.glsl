// Reading baked light. Every result is a radiance, and in alpha the fraction of the environment to add to it.
// Needs PROBES_PARAMS, which names the probes among the parameters.
#ifndef KERARE_FRAME_LIGHT_PROBES_GLSL
#define KERARE_FRAME_LIGHT_PROBES_GLSL

#include "frame/bindless.glsl"
#include "frame/light/probe_access.glsl"
#include "frame/light/probes.h"
#include "shaderlib/color.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"

struct ProbeBlend {
  uvec4 probes;
  vec4 weights;  // they add up to less than 1 outside the network
};

// A tetrahedron near the point, and the spacing of the probes there as a float.
uvec2 startNear(GpuProbes probes, vec3 position) {
  ivec3 cell =
      cellContaining(clamp((position - probes.gridLow) * probes.cellsPerMetre, vec3(0.0), vec3(probes.cells - 1)));
  return loadUvec2(probes.starts, (cell.z * probes.cells.y + cell.y) * probes.cells.x + cell.x);
}

// Walks towards the point from a tetrahedron near it (Cupisz 2012, "Light Probe Interpolation Using Tetrahedral
// Tessellations").
ProbeBlend findTetrahedron(GpuProbes probes, vec3 position, uint index) {
  const int maxSteps = 64;
  vec4 weights;
  for (int steps = 0;; ++steps) {
    [[unroll]] for (int k = 0; k < 3; ++k) {
      weights[k] = dot(barycentricPlane(probes.tetrahedra, index, k), vec4(position, 1.0));
    }
    weights.w = 1.0 - weights.x - weights.y - weights.z;
    vec2 lesser = min(weights.xz, weights.yw);
    if (min(lesser.x, lesser.y) > -1e-3 || steps == maxSteps) break;
    bool late = lesser.y < lesser.x;
    uvec2 pair = twoNeighbours(probes.tetrahedra, index, late);
    uint next = (late ? weights.w < weights.z : weights.y < weights.x) ? pair.y : pair.x;
    if (next == NO_NEIGHBOUR) break;
    index = next;
  }
  return ProbeBlend(cornerProbes(probes.tetrahedra, index), max(weights, 0.0));
}

vec2 inProbeMap(GpuProbes probes, uint probe, vec3 direction, int side) {
  vec2 tile = toFloat(uvec2(probe & ((1u << PROBE_COLUMN_BITS) - 1u), probe >> PROBE_COLUMN_BITS));
  return (tile + 0.5 + toOctahedron(direction) * (0.5 - 0.5 / float(side))) * probes.uvPerMap;
}

// Whether a probe lies in front of a surface and its distances say that it sees it (after Majercik et al. 2019,
// "Dynamic Diffuse Global Illumination with Ray-Traced Irradiance Fields"). Returns how much it counts, and how much
// that is in doubt, from 0 if it is sure.
vec2 trustIn(GpuProbes probes, uint probe, vec3 position, vec3 lift, vec3 faceNormal) {
  Probe own = loadProbe(probes.list, probe);
  vec3 toProbe = own.position - position;
  vec3 fromProbe = lift - toProbe;
  float distance = min(length(fromProbe) / own.spacing, 0.8 * PROBE_REACH);
  vec2 beyond =
      distance / (bilinear(probes.visibility, inProbeMap(probes, probe, fromProbe, PROBE_DISTANCE_SIDE)).xy + 1e-4);
  float facing = dot(safeNormalize(toProbe), faceNormal);
  float weight =
      (square(saturate(4.0 * facing + 0.2)) + 1e-4) / square(1.0 + square(6.0 * clamp(beyond.x - 0.9, 0.0, 3.0)));
  return vec2(weight,
              clamp(beyond.y - 0.8, 0.0, 1.0) + clamp(beyond.x - 0.9, 0.0, 2.0) + 2.0 * saturate(-8.0 * facing));
}

// The weights at one point of the network, for a surface near it. `uncertainty` is that of the surest probe.
ProbeBlend weighProbes(GpuProbes probes, vec3 point, vec3 position, vec3 lift, vec3 faceNormal, out float uncertainty) {
  ProbeBlend blend = findTetrahedron(probes, point, startNear(probes, point).x);
  uvec4 mutualVisibility = blend.probes >> 16;
  blend.probes &= 0xffffu;
  vec4 uncertainties;
  [[unroll]] for (int k = 0; k < 4; ++k) {
    vec2 trust = trustIn(probes, blend.probes[k], position, lift, faceNormal);
    blend.weights[k] = (blend.weights[k] + 2e-3) * trust.x;
    uncertainties[k] = trust.y;
  }
  uncertainty = min(minOf(uncertainties.xyz), uncertainties.w);
  // Distances are too coarse to keep a sun out of a dark room. But rays have told which of the four see one another,
  // so those that a wall parts from the surest are left out altogether.
  vec4 confidence = saturate(1.0 - 8.0 * (uncertainties - uncertainty));
  vec4 kept = vec4(0.0);
  [[unroll]] for (int k = 0; k < 4; ++k)
    kept = max(kept, toFloat(uvec4(mutualVisibility[k]) >> uvec4(0, 1, 2, 3) & 1u) * confidence[k]);
  blend.weights *= kept;
  return blend;
}

// The point that is interpolated lies off the surface, where the probes within the solid count for little. `jitter`,
// from -1 to 1, moves it sideways, which over a few frames rounds off the creases between tetrahedra.
ProbeBlend blendProbes(GpuProbes probes, vec3 position, vec3 faceNormal, vec3 toEye, vec2 jitter) {
  vec3 inside = clamp(position, probes.low, probes.high);
  float spacing = uintBitsToFloat(startNear(probes, inside).y);
  // The eye sees the point, so the way towards it is free.
  vec3 lift = (0.5 * faceNormal + toEye) * (0.25 * spacing);
  vec3 shift = basisAround(faceNormal) * vec3(0.4 * jitter, 0.2) * spacing;
  ProbeBlend blend = ProbeBlend(uvec4(0u), vec4(0.0));
  float minUncertainty = 1e9;
  // If that may have crossed a wall, a point towards the eye is tried too.
  [[dont_unroll]] for (int attempt = 0; attempt < 2 && minUncertainty > 0.15; ++attempt, shift = lift) {
    float uncertainty;
    ProbeBlend tried =
        weighProbes(probes, clamp(inside + shift, probes.low, probes.high), inside, lift, faceNormal, uncertainty);
    if (uncertainty < minUncertainty) blend = tried;
    minUncertainty = min(minUncertainty, uncertainty);
  }
  float beyond = length(position - inside) / length(probes.high - probes.low);
  blend.weights *= saturate(1.0 - 4.0 * beyond) / (dot(blend.weights, vec4(1.0)) + 1e-37);
  return blend;
}

// Irradiance over pi.
vec4 probeLight(GpuProbes probes, ProbeBlend blend, vec3 direction) {
  vec4 sum = vec4(0.0, 0.0, 0.0, max(0.99999 - dot(blend.weights, vec4(1.0)), 0.0));
  [[unroll]] for (int k = 0; k < 4; ++k)
    sum += bilinear(probes.irradiance, inProbeMap(probes, blend.probes[k], direction, PROBE_LIGHT_SIDE)) *
           blend.weights[k];
  return vec4(sum.rgb * probes.unit, sum.a);
}

vec4 cubemapLevel(GpuProbes probes, float cubemap, float level, vec2 octahedral) {
  float side = float(CUBEMAP_SIDE >> roundToInt(level));
  vec2 texel = vec2(2.0 * (float(CUBEMAP_SIDE) - side), cubemap * float(CUBEMAP_SIDE)) +
               (octahedral * 0.5 + 0.5) * (side - 1.0) + 0.5;
  vec4 stored =
      bilinear(probes.cubemaps, texel * (1.0 / (vec2(2.0, float(probes.cubemapCount)) * float(CUBEMAP_SIDE))));
  return vec4(stored.rgb * probes.unit, stored.a);
}

// The two cubemaps that matter most of those that the point's probes see, each read where the ray leaves its room
// (Lagarde and Zanuttini 2012, "Local Image-based Lighting With Parallax-corrected Cubemap"). `blurred` is what the
// probes have in that direction, under `environment`; a cubemap is dimmed to that (Lazarov 2013, "Getting More Physical
// in Call of Duty: Black Ops II").
vec4 cubemapLight(GpuProbes probes, ProbeBlend blend, vec3 position, vec3 direction, float roughness, vec4 blurred,
                  vec4 fallback, vec3 environment) {
  // A wide lobe takes in so much of the room that a picture from another place misleads more than it adds.
  float detail = 1.0 - smoothstep(0.3, 0.5, roughness);
  if (detail == 0.0) return fallback;
  GpuCubemap chosen[2] = {probes.cubemapList[0], probes.cubemapList[0]};
  vec2 indices = vec2(0.0);
  vec3 weights = vec3(0.0);
  float coverage = 0.0;
  uvec4 seen;
  [[unroll]] for (int k = 0; k < 4; ++k)
    seen[k] = probes.cubemapsSeen.at[blend.probes[k]];
  uint seenByAny = (seen.x | seen.y | seen.z | seen.w) & ((1u << probes.cubemapCount) - 1u);
  OVER_PARAMS_ARRAY for (uint i = 0u; i < MAX_CUBEMAPS; ++i) {
    if (!has(seenByAny, 1u << i)) continue;
    GpuCubemap cubemap = PROBES_PARAMS.cubemapList[i];
    float within = saturate(2.0 - maxOf(max(cubemap.low - position, position - cubemap.high)) / cubemap.fade) *
                   saturate(2.0 * dot(blend.weights, toFloat(seen >> i & 1u)));
    vec3 offset = position - cubemap.position;
    float weight = within / (dot(offset, offset) + square(cubemap.fade));
    coverage = max(coverage, within);
    if (weight > weights.x) {
      chosen[1] = chosen[0];
      chosen[0] = cubemap;
      indices = vec2(i, indices.x);
      weights = vec3(weight, weights.xy);
    } else if (weight > weights.y) {
      chosen[1] = cubemap;
      indices.y = float(i);
      weights.yz = vec2(weight, weights.y);
    } else {
      weights.z = max(weights.z, weight);
    }
  }
  if (coverage == 0.0) return fallback;

  // Less the third one's weight, so that nothing jumps where it takes the second's place.
  vec2 fractions = weights.xy - weights.z + vec2(1e-30, 0.0);
  fractions /= fractions.x + fractions.y;
  float level = min(roughness / ROUGHEST_CUBEMAP, 0.999) * float(CUBEMAP_LEVELS - 1);
  vec4 sharp = vec4(0.0);
  vec4 irradiance = vec4(0.0);
  [[unroll]] for (int k = 0; k < 2; ++k) {
    if (fractions[k] == 0.0) continue;
    vec3 start = clamp(position, chosen[k].low, chosen[k].high);
    vec3 exits =
        mix(start - chosen[k].low, chosen[k].high - start, greaterThan(direction, vec3(0.0))) / (abs(direction) + 1e-9);
    vec2 octahedral = toOctahedron(start + direction * minOf(exits) - chosen[k].position);
    sharp += mix(cubemapLevel(probes, indices[k], floor(level), octahedral),
                 cubemapLevel(probes, indices[k], floor(level) + 1.0, octahedral), fract(level)) *
             fractions[k];
    irradiance += cubemapLevel(probes, indices[k], float(CUBEMAP_LEVELS), toOctahedron(direction)) * fractions[k];
  }
  // A nook's cubemap does not serve what lies out in the open.
  coverage *= saturate(1.5 - 6.0 * (blurred.a - irradiance.a));
  float here = luminance(blurred.rgb + blurred.a * environment);
  float there = luminance(irradiance.rgb + irradiance.a * environment);
  // A mirror's rays may end far from its own neighbourhood, so it is dimmed only where that is much darker.
  float tolerance = mix(3.0, 1.0, saturate(3.0 * roughness));
  return mix(fallback, sharp * saturate(tolerance * here / (there + 1e-30)), coverage * detail);
}

#endif
