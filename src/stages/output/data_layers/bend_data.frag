#version 460

#include "frame/bindless.glsl"
#include "frame/camera/view.h"
#include "shaderlib/texels.glsl"
#include "stages/output/data_layers/params.h"

layout(constant_id = 0) const bool HAS_MOTION = false;
PARAMS(BendDataParams);
layout(location = 0) out float depth;
layout(location = 1) out uint id;

ivec2 inView(ivec2 texel) { return clamp(texel, ivec2(0), sizeOf(params.depth) - 1); }

// Over a plane, this is linear.
float nearnessAt(ivec2 texel) { return 1.0 / fetch(params.depth, inView(texel)).x; }

// Whether the surface goes on to the next texel, so that no value will lie between two surfaces.
bool goesOn(ivec2 texel, ivec2 way) {
  vec4 row = vec4(nearnessAt(texel - way), nearnessAt(texel), nearnessAt(texel + way), nearnessAt(texel + 2 * way));
  vec3 steps = row.yzw - row.xyz;
  return min(abs(steps.x - steps.y), abs(steps.z - steps.y)) <= 0.25 * abs(steps.y) + 1e-5 * row.y &&
         abs(steps.y) < 0.2 * row.y;
}

vec3 tripleAt(Floats triples, uint pixel) {
  return vec3(triples.at[3u * pixel], triples.at[3u * pixel + 1u], triples.at[3u * pixel + 2u]);
}

void storePair(Floats pairs, uint pixel, vec2 value) {
  pairs.at[2u * pixel] = value.x;
  pairs.at[2u * pixel + 1u] = value.y;
}

void main() {
  vec2 direction;
  bool seen = findDirection(params.lens, gl_FragCoord.xy, direction);
  vec2 place = seen ? unbentPlaceOf(params.lens, direction) : vec2(-1.0);
  ivec2 texel = inView(texelContaining(place));
  id = seen ? fetchWords(params.id, texel).x : 0u;
  // Towards the place, across and down.
  vec2 offset = place - vec2(texel) - 0.5;
  ivec2 across = ivec2(offset.x < 0.0 ? -1 : 1, 0);
  ivec2 down = ivec2(0, offset.y < 0.0 ? -1 : 1);
  vec3 weights = vec3(1.0, abs(offset) * vec2(goesOn(texel, across), goesOn(texel, down)));
  weights.x -= weights.y + weights.z;
  vec3 nearness = vec3(nearnessAt(texel), nearnessAt(texel + across), nearnessAt(texel + down));
  depth = id != 0u ? 1.0 / dot(nearness, weights) : SKY_DEPTH;

  uint pixel = FRAGMENT_INDEX(params.size);
  uint source = indexIn(texel, uvec2(sizeOf(params.depth)));
  vec3 normal = vec3(0.0);
  vec3 albedo = vec3(0.0);
  if (id != 0u && params.targets.hasNormals != 0u) normal = tripleAt(params.unbent.normals, source);
  if (id != 0u && params.targets.hasAlbedos != 0u) albedo = tripleAt(params.unbent.albedos, source);
  storeData(params.targets, pixel, normal, albedo);
  storePair(params.places, pixel, place);
  if (!HAS_MOTION) return;
  vec2 motion = mat3x2(fetch(params.motion, texel).xy, fetch(params.motion, inView(texel + across)).xy,
                       fetch(params.motion, inView(texel + down)).xy) *
                weights;
  vec2 moved = bentPixelAt(params.lens, place) - bentPixelAt(params.otherLens, place - motion);
  storePair(params.velocities, pixel, seen ? moved : vec2(0.0));
}
