#version 460
// With MSAA: enters each pixel's farthest sample into the visibility buffer, so that what is hidden there is hidden in
// all of the pixel.

#include "frame/surfaces/multisamples.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/params.h"
#include "shaderlib/texels.glsl"

layout(constant_id = 0) const bool WITH_IDS = true;
PARAMS(FarthestSamplesParams);

void main() {
  if (gl_HelperInvocation) return;
  uvec4 depths = bitsOfSamples(params.depths, FRAGMENT_PIXEL);
  uvec4 ids = WITH_IDS ? idsOfSamples(params.ids, FRAGMENT_PIXEL) : uvec4(0u);
  uvec2 farthest = uvec2(ids.x, depths.x);
  [[unroll]] for (int i = 1; i < 4; ++i)
    farthest = depths[i] < farthest.y ? uvec2(ids[i], depths[i]) : farthest;
  uint index = FRAGMENT_INDEX(params.size);
  if (farthest.y != 0u && farthest.y >= idAndDepthAt(params.pixels, index).y)
    storeIdAndDepth(params.pixels, index, farthest);
}
