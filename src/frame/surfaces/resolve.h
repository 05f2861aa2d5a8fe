#ifndef KERARE_FRAME_SURFACES_RESOLVE_H
#define KERARE_FRAME_SURFACES_RESOLVE_H

#include "frame/camera/view.h"
#include "frame/surfaces/visibility.h"

SHARED_BEGIN

// What it takes to turn a triangle's id into a surface.
struct GpuResolve {
  GpuView view;
  GpuTriangles triangles;
  vec4 depthFromClip;
  float footprint;   // the fraction of a pixel's width that one sample stands for
  float anisotropy;  // how much sharper than a footprint's length to sample, where the sampler cannot follow its shape
  float mipNoise;    // from 0 to 1 and new each frame, to pick one level at random; negative to blend two
  vec2 extent;       // of what a sample stands for, in pixels: half a one across if columns are interlaced
  uint padding;
};

SHARED_END

#endif
