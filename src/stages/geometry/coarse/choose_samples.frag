#version 460
// Joins those pixels of a quad that show one triangle, as far as its tile allows, and lists a sample for each group.

#include "frame/bindless.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/coarse/params.h"

PARAMS(ChooseSamplesParams);
layout(location = 0) out uint quad;

// The sky counts as one triangle.
bool areOfOneTriangle(uvec2 a, uvec2 b) { return (a.y == 0u) == (b.y == 0u) && (a.x == b.x || a.y == 0u); }

void main() {
  GpuCoarseSamples samples = params.samples;
  ivec2 corner = min(2 * FRAGMENT_PIXEL, (samples.size - 1) & ~1);
  uvec2 shown[4];
  ivec2 pixels[4];
  [[unroll]] for (int i = 0; i < 4; ++i) {
    pixels[i] = min(corner + ivec2(i % 2, i / 2), samples.size - 1);
    shown[i] = idAndDepthAt(params.pixels, indexIn(pixels[i], uvec2(samples.size)));
  }
  // A pixel beyond the edge repeats its neighbour, and must take no room.
  vec2 halved = fetch(params.rates, corner / RATE_TILE).xy + vec2(equal(pixels[0], pixels[3]));
  bool top = halved.x > 0.0 && areOfOneTriangle(shown[0], shown[1]);
  bool bottom = halved.x > 0.0 && areOfOneTriangle(shown[2], shown[3]);
  bool left = halved.y > 0.0 && areOfOneTriangle(shown[0], shown[2]);
  bool right = halved.y > 0.0 && areOfOneTriangle(shown[1], shown[3]);

  // Each pixel's group, numbered in the order of their first pixels.
  int groups[4];
  bool leads[4] = {true, !top, !left && !(bottom && right), !bottom && !right};
  groups[0] = 0;
  groups[1] = int(leads[1]);
  groups[2] = leads[2] ? groups[1] + 1 : (left ? 0 : groups[1]);
  int count = 1 + int(leads[1]) + int(leads[2]) + int(leads[3]);
  groups[3] = leads[3] ? count - 1 : (bottom ? groups[2] : groups[1]);

  int block = blockOf(samples, corner);
  uint first = atomicAdd(samples.counts.at[block * COARSE_COUNT_STRIDE], uint(count));
  quad = first | uint(groups[1] << 2 | groups[2] << 4 | groups[3] << 6) << 2 * COARSE_BLOCK_BITS;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    if (!leads[i]) continue;
    // Halfway to the group's last pixel is inside the triangle, whose depth is linear on the screen.
    ivec2 last = pixels[i];
    uint lastDepth = shown[i].y;
    [[unroll]] for (int k = i + 1; k < 4; ++k) {
      last = groups[k] == groups[i] ? pixels[k] : last;
      lastDepth = groups[k] == groups[i] ? shown[k].y : lastDepth;
    }
    ivec2 halves = pixels[i] + last;
    float depth = 0.5 * (uintBitsToFloat(shown[i].y) + uintBitsToFloat(lastDepth));
    storeUvec2(samples.list, uint((block << 2 * COARSE_BLOCK_BITS) + groups[i]) + first,
               uvec2(halves.x | halves.y << 16, floatBitsToUint(depth)));
  }
}
