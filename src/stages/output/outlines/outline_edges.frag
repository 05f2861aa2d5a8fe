#version 460
// Where neighbours differ (Saito and Takahashi 1990, "Comprehensible Rendering of 3-D Shapes").

#include "frame/bindless.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/outlines/params.h"

PARAMS(OutlineEdgeParams);
layout(location = 0) out float edge;

uvec2 surfaceAt(ivec2 pixel) {
  return fetchWords(params.surfaces, clamp(pixel, ivec2(0), ivec2(params.view.size) - 1)).xy;
}

vec3 normalOf(uvec2 surface) { return fromOctahedron(unpackSnorm4x8(surface.y).xy); }

bool differs(ivec2 pixel, uvec2 here, ivec2 way) {
  uvec2 next = surfaceAt(pixel + way);
  if ((here.x > next.x ? here.y : next.y) >> 16 == OUTLINE_PLANT) return false;
  if (here.x == 0u || next.x == 0u) return here.x != next.x;
  if (((here.y ^ next.y) & params.objectMask) != 0u || dot(normalOf(here), normalOf(next)) < params.creaseCosine)
    return true;
  // Depth in clip space is linear across a plane, and at a fold its step lies between the steps on both sides.
  ivec2 last = ivec2(params.view.size) - 1;
  if (pixel - way != max(pixel - way, 0) || pixel + 2 * way != min(pixel + 2 * way, last)) return false;
  vec4 depths = uintBitsToFloat(uvec4(surfaceAt(pixel - way).x, here.x, next.x, surfaceAt(pixel + 2 * way).x));
  vec3 steps = depths.yzw - depths.xyz;
  float explained = clamp(steps.y, min(steps.x, steps.z), max(steps.x, steps.z));
  float nearer = max(depths.y, depths.z);
  float depth = linearDepth(params.depthFromClip, nearer);
  float gap = linearDepth(params.depthFromClip, nearer - min(abs(steps.y - explained), 0.5 * nearer)) - depth;
  return gap > 6.0 * pixelSizeAt(params.view, depth) && abs(steps.y - explained) > 0.5 * abs(explained);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  uvec2 here = surfaceAt(pixel);
  edge = differs(pixel, here, ivec2(1, 0)) || differs(pixel, here, ivec2(0, 1)) ? 1.0 : 0.0;
}
