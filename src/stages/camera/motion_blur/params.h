#ifndef KERARE_STAGES_MOTION_BLUR_PARAMS_H
#define KERARE_STAGES_MOTION_BLUR_PARAMS_H

#include "frame/camera/motion_vectors.h"

SHARED_BEGIN

const int TILE_MAX_STEP = 4;
const int VELOCITY_TILE = TILE_MAX_STEP * TILE_MAX_STEP;

// A velocity here is in pixels for half of the time that the shutter is open, so a pixel is smeared that far to either
// side. The image of velocities holds four words for each: two of colour, the velocity and the depth.
struct PackVelocityParams {
  GpuMotionVectors motionVectors;
  ImageId color;
  float velocityScale;
  float maxVelocity;
};

// A tile holds the greatest velocity, and about how much the others differ.
struct VelocityTileParams {
  ImageId source;
  ivec2 sourceSize;
  int tilesInReach;
};

struct GatherMotionBlurParams {
  ImageId velocities, tiles;
  vec2 uvPerPixel;
  float maxSteps;  // to either side
  float noiseOffset;
};

SHARED_END

#endif
