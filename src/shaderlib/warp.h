// How the lens bends the picture.
#ifndef KERARE_SHADERLIB_WARP_H
#define KERARE_SHADERLIB_WARP_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuWarp {
  vec2 corner;  // the picture's half size, scaled to a length of 1
  float barrel, barrelFit;
  float panini, paniniFit;
  float halfWidth;  // the tangent of half the horizontal field of view
  // A tile's size, and the corners of what it finishes and of what it renders, as fractions of the whole picture.
  vec2 share, shown, seen;
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/math.glsl"

// From a place in what a tile finishes, or in what it renders, to the same in the whole picture.
vec2 shownInWhole(GpuWarp warp, vec2 uv) { return warp.shown + uv * warp.share; }
vec2 seenInWhole(GpuWarp warp, vec2 uv) { return warp.seen + uv * warp.share; }

// The square of the distance from the middle, which is 1 in the corners.
float offCenterSquared(GpuWarp warp, vec2 uv) {
  vec2 offset = (2.0 * shownInWhole(warp, uv) - 1.0) * warp.corner;
  return dot(offset, offset);
}

// Where the picture that was rendered holds what the finished one shows at `uv`.
vec2 sourceOf(GpuWarp warp, vec2 uv) {
  // The first radial term of Brown 1966, "Decentering Distortion of Lenses".
  vec2 at = (2.0 * shownInWhole(warp, uv) - 1.0) * (1.0 + warp.barrel * offCenterSquared(warp, uv)) * warp.barrelFit;
  // Sharpless, Postle and German 2010, "Pannini: A New Projection for Rendering Wide Angle Perspective Images": the
  // scene is cast onto a cylinder, which is seen from a distance d behind its axis. Here a column's azimuth is found.
  float d = warp.panini;
  float k = square(at.x * warp.paniniFit * warp.halfWidth / (d + 1.0));
  float cosine = (sqrt(1.0 + k * (1.0 - d * d)) - k * d) / (k + 1.0);
  return (0.5 + 0.5 * at * (warp.paniniFit * (d + cosine) / ((d + 1.0) * cosine)) - warp.seen) / warp.share;
}

#endif

#endif
