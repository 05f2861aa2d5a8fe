#version 460
// One map of the filtered environment: the panorama convolved with a GGX lobe, or with the cosine.

#include "frame/bindless.glsl"
#include "frame/light/environment.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "stages/lighting/environment/params.h"

PARAMS(FilterEnvironmentParams);
layout(location = 0) out vec4 filtered;

vec3 sampleSource(vec3 direction, float level) {
  return sampleWith(params.source, SAMPLER_PANORAMA_MIPS, panoramaUv(direction), level).rgb;
}

// Křivánek and Colbert 2008, "Real-time Shading with Filtered Importance Sampling".
vec4 sampleNarrowLobe(vec3 axis, float alphaSquared, uint count) {
  mat3 basis = basisAround(axis);
  vec4 sum = vec4(0.0);
  for (uint i = 0u; i < count; ++i) {
    vec3 halfVector = sampleGgx(hammersley(i, count), alphaSquared);
    vec3 light = 2.0 * halfVector.z * halfVector - vec3(0, 0, 1);
    float pdf = ggxDistribution(square(halfVector.z), dot(halfVector.xy, halfVector.xy), alphaSquared) / 4.0;
    float texels = 1.0 / (float(count) * pdf * square(2.0 * PI / float(FILTER_SOURCE_WIDTH)));
    sum += vec4(sampleSource(basis * light, 0.5 * log2(texels) + 0.5), 1.0) * max(light.z, 0.0);
  }
  return sum;
}

// A wide lobe spans many texels of a small level, so it can visit them all, and leaves no blotches around a lamp.
vec4 sumWideLobe(vec3 axis, float alphaSquared, bool cosineOnly) {
  const int level = 4;
  const ivec2 size = ivec2(FILTER_SOURCE_WIDTH, FILTER_SOURCE_WIDTH / 2) >> level;
  const vec2 rotation = vec2(cos(2.0 * PI / float(size.x)), sin(2.0 * PI / float(size.x)));
  vec4 sum = vec4(0.0);
  for (int y = 0; y < size.y; ++y) {
    vec3 light = panoramaDirection((vec2(0, y) + 0.5) / vec2(size));
    float area = length(light.xz);
    for (int x = 0; x < size.x; ++x) {
      float cosine = dot(axis, light);
      if (cosine > 0.0) {
        float lobe = cosineOnly ? 1.0 : ggxDistribution(0.5 + 0.5 * cosine, 0.5 - 0.5 * cosine, alphaSquared);
        sum += vec4(texelFetch(images[params.source], ivec2(x, y), level).rgb, 1.0) * (lobe * cosine * area);
      }
      light.xz = vec2(light.x * rotation.x - light.z * rotation.y, light.x * rotation.y + light.z * rotation.x);
    }
  }
  return sum;
}

void main() {
  int map = params.map;
  vec2 texel = floor(gl_FragCoord.xy) - vec2(ENVIRONMENT_MAP_LEFT(map), 0);
  vec3 axis = fromOctahedron(texel / float(ENVIRONMENT_MAP_SIZE(map) - 1) * 2.0 - 1.0).xzy;
  float alphaSquared = square(square(float(map) / float(ENVIRONMENT_ROUGHNESS_MAPS - 1)));
  vec4 sum;
  if (map == 0) {
    sum = vec4(sampleSource(axis, 0.0), 1.0);
  } else if (map < 3) {
    sum = sampleNarrowLobe(axis, alphaSquared, map == 1 ? 32u : 128u);
  } else {
    sum = sumWideLobe(axis, alphaSquared, map == ENVIRONMENT_IRRADIANCE_MAP);
  }
  filtered = sum / sum.a;
}
