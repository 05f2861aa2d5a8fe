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

// Over a plane the inverse of depth is linear. Its slope is taken on the side on which the surface goes on, so that no
// depth lies between two surfaces.
float slopeOfNearness(ivec2 texel, ivec2 way) {
  float here = 1.0 / fetch(params.depth, texel).x;
  float behind = here - 1.0 / fetch(params.depth, inView(texel - way)).x;
  float ahead = 1.0 / fetch(params.depth, inView(texel + way)).x - here;
  float gentler = abs(behind) < abs(ahead) ? behind : ahead;
  return abs(gentler) < 0.1 * here ? gentler : 0.0;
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
  vec2 middle = vec2(texel) + 0.5;
  id = seen ? fetchWords(params.id, texel).x : 0u;
  vec2 slopes = vec2(slopeOfNearness(texel, ivec2(1, 0)), slopeOfNearness(texel, ivec2(0, 1)));
  depth = id != 0u ? 1.0 / (1.0 / fetch(params.depth, texel).x + dot(slopes, place - middle)) : SKY_DEPTH;

  uint pixel = FRAGMENT_INDEX(params.size);
  uint source = indexIn(texel, uvec2(sizeOf(params.depth)));
  vec3 normal = vec3(0.0);
  vec3 albedo = vec3(0.0);
  if (id != 0u && params.targets.hasNormals != 0u) normal = tripleAt(params.unbent.normals, source);
  if (id != 0u && params.targets.hasAlbedos != 0u) albedo = tripleAt(params.unbent.albedos, source);
  storeData(params.targets, pixel, normal, albedo);
  storePair(params.places, pixel, place);
  if (!HAS_MOTION) return;
  vec2 moved =
      bentPixelAt(params.lens, middle) - bentPixelAt(params.otherLens, middle - fetch(params.motion, texel).xy);
  storePair(params.velocities, pixel, seen ? moved : vec2(0.0));
}
