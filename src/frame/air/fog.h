// The fog between the eye and any point in view.
#ifndef KERARE_FRAME_AIR_FOG_H
#define KERARE_FRAME_AIR_FOG_H

#include "gpu/shared.h"

SHARED_BEGIN

// The view is cut into froxels, whose slices lie in one image from top to bottom. The first slice reaches from the eye
// to `start`. The next ones thicken steadily up to `end`, and each of the last few reaches four times as far again.
const int FOG_TAIL = 6;

struct GpuFogGrid {
  ivec3 size;
  float start, end;
  float scale;  // a slice's thickness is in proportion to this plus its distance from the start
  float slicesPerOctave;
};

struct GpuFog {
  GpuFogGrid grid;
  ImageId volume;  // up to the far side of each froxel: the light scattered towards the eye, and the optical depth
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"

float tailSlice(GpuFogGrid grid) { return float(grid.size.z - FOG_TAIL); }

// Slice n lies between n and n + 1.
float depthOfSlice(GpuFogGrid grid, float slice) {
  if (slice > tailSlice(grid)) return grid.end * exp2(2.0 * (slice - tailSlice(grid)));
  return slice < 1.0 ? slice * grid.start
                     : grid.start + grid.scale * (exp2((slice - 1.0) / grid.slicesPerOctave) - 1.0);
}

// In the tail, the fraction is in proportion to depth.
float sliceOfDepth(GpuFogGrid grid, float depth) {
  if (depth < grid.start) return max(depth, 0.0) / max(grid.start, 1e-30);
  if (depth <= grid.end) return 1.0 + log2(1.0 + (depth - grid.start) / grid.scale) * grid.slicesPerOctave;
  float beyond = clamp(depth / grid.end, 1.0, 0.9999 * float(1 << 2 * FOG_TAIL));
  uint whole = (floatBitsToUint(beyond) - 0x3f800000u) >> 24;
  return tailSlice(grid) + toFloat(whole) + (uintBitsToFloat(floatBitsToUint(beyond) - (whole << 24)) - 1.0) / 3.0;
}

vec4 inSlice(ImageId stack, ivec3 size, vec2 uv, float slice) {
  float edge = 0.5 / float(size.y);
  return bilinear(stack, vec2(uv.x, (clamp(uv.y, edge, 1.0 - edge) + slice) / float(size.z)));
}

// The mean of exp(-x) from 0 to the argument.
float meanDecay(float x) { return x < 0.02 ? 1.0 - 0.5 * x : (1.0 - exp(-x)) / x; }

// The pre-exposed light that the fog adds, and the fraction that it lets through.
vec4 fogUpTo(GpuFog fog, vec2 uv, float depth) {
  float slice = sliceOfDepth(fog.grid, depth);
  float whole = floor(slice);
  vec4 near = inSlice(fog.volume, fog.grid.size, uv, max(whole - 1.0, 0.0)) * min(whole, 1.0);
  vec4 far = inSlice(fog.volume, fog.grid.size, uv, whole);
  float within = max(far.a - near.a, 0.0);
  float fraction = slice - whole;
  float transmittance = exp(-near.a - within * fraction);
  // The front of a thick slice hides its back.
  fraction = within < 0.5 ? fraction * (1.0 + 0.5 * within * (1.0 - fraction))
                          : (1.0 - exp(-within * fraction)) / (1.0 - exp(-within));
  return vec4(mix(near.rgb, far.rgb, fraction), transmittance);
}

#endif
#endif
