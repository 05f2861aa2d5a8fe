#ifndef KERARE_STAGES_SMAA_PARAMS_H
#define KERARE_STAGES_SMAA_PARAMS_H

#include "frame/camera/motion_vectors.h"
#include "shaderlib/warp.h"

SHARED_BEGIN

// An edge lies between a pixel and the one above it, or the one to its left. A run of such edges ends where the
// outline turns to the pixel's own side, to the other side, to both or to neither. Sums of these two name the four.
const int CROSSING_IN = 1;
const int CROSSING_OUT = 2;

// A table has a block for each pair of ends, in which the distances to them choose a texel. Below it come two more
// tables, for jittered frames. A texel holds the fraction of the pixel that is across the outline, and that of its
// neighbour.
const int STRAIGHT_ENDS = 4;
const int STRAIGHT_DISTANCES = 32;
const int DIAGONAL_ENDS = 3;
const int DIAGONAL_DISTANCES = 12;

struct SmaaParams {
  ImageId color, edges, weights;
  ImageId straightAreas, diagonalAreas;
  vec2 uvPerPixel;
  float threshold;
  int table;
};

struct SmaaResolveParams {
  GpuMotionVectors motionVectors;
  GpuWarp warp;
  ImageId color, previous;
};

SHARED_END

#endif
