// What the three methods share. Coordinates are texels of the half-size image, and positions are in view space.
#ifndef KERARE_STAGES_LIGHTING_OCCLUSION_RECEIVER_GLSL
#define KERARE_STAGES_LIGHTING_OCCLUSION_RECEIVER_GLSL

#include "frame/bindless.glsl"
#include "frame/light/occlusion.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/occlusion/params.h"

PARAMS(OcclusionParams);

// The sine of the angle above a surface under which nothing counts: stored normals are coarse, and meshes have facets.
const float MIN_ELEVATION = 0.08;

struct Receiver {
  vec3 position;
  vec3 normal;
  float radius;       // metres
  float texelRadius;  // the same in texels
};

float arrangedDepth(ivec2 texel) { return nearest(params.depths, (vec2(texel) + 0.5) * params.uvPerDepth).x; }
uvec2 sourceWords(ivec2 texel) { return nearestWords(params.source, (vec2(texel) + 0.5) * params.uvPerSource).xy; }
uint sourceWord(ivec2 texel) { return sourceWords(texel).x; }

vec3 texelPosition(GpuView view, ivec2 texel, float depth) {
  return viewPositionAt(view, vec2(2 * texel) + 0.5, depth);
}

Receiver receiverAt(ivec2 texel, float depth) {
  float texelSize = 2.0 * pixelSizeAt(params.view, depth);
  float texelRadius = clamp(params.radius / texelSize, 2.0, params.widestRadius);
  ivec2 surface = params.packedSurface != 0u ? packedTexelOf(params.coarse, 2 * texel) : 2 * texel;
  return Receiver(texelPosition(params.view, texel, depth),
                  faceNormalOf(nearestWords(params.gbuffer.surface, (vec2(surface) + 0.5) * params.view.uvPerPixel)) *
                      axesOf(params.view),
                  texelRadius * texelSize, texelRadius);
}

// 1 for a near blocker, falling to 0 at the radius.
float falloff(float distanceSquared, float radius) { return saturate(2.0 - 2.0 * distanceSquared / (radius * radius)); }

ivec2 layerSize() { return (params.halfSize + 3) >> 2; }

// Where a texel is kept in a deinterleaved image, and back.
ivec2 deinterleave(ivec2 texel) { return (texel & 3) * layerSize() + (texel >> 2); }
ivec2 interleave(ivec2 stored) {
  ivec2 layer = divide(stored, layerSize());
  return (stored - layer * layerSize()) * 4 + layer;
}

ivec2 levelOrigin(int level) {
  int rows = ((params.halfSize.y + 7) & ~7);
  return level == 0 ? ivec2(0) : ivec2(params.halfSize.x, rows - (2 * rows >> level));
}

// How much of the hemisphere samples `first` to `end` of a spiral find blocked, summed. Far samples read sparse copies
// of the depth, which stay in the cache (McGuire, Mara and Luebke 2012, "Scalable Ambient Obscurance").
float spiralObscurance(ivec2 texel, Receiver receiver, int first, int end) {
  const vec2 goldenRotation = vec2(-0.73736888, 0.67549029);
  GpuView view = params.view;
  vec2 noise = blueNoise(params.noise, texel);
  float angle = 2.0 * PI * noise.x + 2.39996323 * float(first);
  vec2 direction = vec2(cos(angle), sin(angle));
  float sum = 0.0;
  for (int i = first; i < end; ++i) {
    // Any run of samples is spread evenly over the radius.
    float reach = 1.0 + square(fract(noise.y + 0.7548777 * float(i))) * receiver.texelRadius;
    int level = int(reach > 8.0) + int(reach > 16.0) + int(reach > 32.0);
    ivec2 tap = clamp(texel + roundToInt(direction * reach), ivec2(0), params.halfSize - 1) >> level;
    vec3 toTap =
        texelPosition(view, tap << level, min(arrangedDepth(levelOrigin(level) + tap), 1e15)) - receiver.position;
    float squared = dot(toTap, toTap) + 1e-30;
    sum += falloff(squared, receiver.radius) *
           max(dot(toTap, receiver.normal) * inversesqrt(squared) - MIN_ELEVATION, 0.0);
    direction = vec2(direction.x * goldenRotation.x - direction.y * goldenRotation.y,
                     direction.x * goldenRotation.y + direction.y * goldenRotation.x);
  }
  return sum;
}

// Scales the mean so that the foot of a wall is about as dark as it truly is.
float visibilityFromObscurance(float mean) { return saturate(1.0 - 1.6 * mean); }

#endif
