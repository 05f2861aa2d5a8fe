#version 460
// The specular light of the surfaces that lie in a mirror. Others get their screen-space reflections, at full size.

#include "frame/bindless.glsl"
#include "frame/light/environment.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/guide.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/mirrors/params.h"

layout(constant_id = 0) const uint SCREEN_STRIDE = 0;  // 0 without such reflections
layout(constant_id = 1) const bool PANORAMA = false;
PARAMS(MirrorParams);
layout(location = 0) out vec4 light;

vec4 fromScreen(Surface surface) {
  if (SCREEN_STRIDE == 1u) return fetch(params.screen.specular, FRAGMENT_PIXEL);
  vec4 sum = vec4(0.0);
  float total = 0.0;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    ivec2 texel = min((FRAGMENT_PIXEL >> 1) + ivec2(i & 1, i >> 1), params.screen.guide.last);
    float weight = upsamplingWeight(params.screen.guide, params.view, texel, gl_FragCoord.xy, surface);
    sum += fetch(params.screen.specular, texel) * weight;
    total += weight;
  }
  return sum / total;
}

vec3 skyAlong(vec3 direction, float roughness) {
  if (!PANORAMA) return params.environment.scale;
  return roughness < 0.05 ? sharpEnvironment(params.environment, direction)
                          : blurredEnvironment(params.environment, direction, roughness);
}

vec3 fromMirror(GpuPlanarReflection reflection, Surface surface) {
  vec3 direction = reflect(-surface.toEye, surface.normal);
  float reach = reflectedReach(reflection, surface.position);
  int taps = surface.roughness < 0.05 ? 1 : 6;
  float noise = fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset);
  vec4 sum = vec4(0.0);
  for (int i = 0; i < taps; ++i) {
    // The lobe's long tail would bring only noise.
    vec2 random = vec2(0.85 * (float(i) + noise) / float(taps), fract(0.618034 * float(i) + 7.0 * noise));
    vec3 ray = taps == 1 ? direction : sampleSpecular(surface, square(square(surface.roughness)), random);
    sum += reflectedAt(reflection, surface.position + ray * reach);
  }
  sum /= float(taps);
  return sum.rgb + skyAlong(direction, surface.roughness) * (params.preExposure * saturate(1.0 - sum.a));
}

void main() {
  light = vec4(0.0);
  if (SCREEN_STRIDE == 0u && params.count == 0u) return;
  vec2 uv = gl_FragCoord.xy * params.view.uvPerPixel;
  float depth = nearest(params.gbuffer.depth, uv).x;
  if (depth >= SKY_DEPTH) return;
  Surface surface = unpackSurface(nearestWords(params.gbuffer.surface, uv), 0.0, params.view, gl_FragCoord.xy, depth);
  if (SCREEN_STRIDE != 0u && surface.roughness < params.screen.roughest) light = fromScreen(surface);
  if (surface.roughness >= ROUGHEST_MIRROR) return;

  float tolerance = pixelSizeAt(params.view, depth) + 1e-3 * depth;
  for (uint i = 0u; i < params.count; ++i) {
    vec3 own = abs(params.mirrors[i].axes * surface.position + params.mirrors[i].offset);
    if (max(own.x, own.y) > 1.002 || own.z > tolerance || dot(surface.faceNormal, params.mirrors[i].normal) < 0.98)
      continue;
    light = mix(light, vec4(fromMirror(params.mirrors[i].reflection, surface), 1.0),
                saturate(8.0 * (ROUGHEST_MIRROR - surface.roughness)));
  }
}
