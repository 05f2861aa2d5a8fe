#ifndef KERARE_STAGES_MOTION_BLUR_PARAMS_H
#define KERARE_STAGES_MOTION_BLUR_PARAMS_H

#include "frame/camera/tracking.h"

SHARED_BEGIN

const int STREAK_STEP = 4;
const int STREAK_TILE = STREAK_STEP * STREAK_STEP;

// A pixel's streak goes as far to either side as its "reach" says, in pixels. The image of streaks holds four words for
// each: two of colour, the reach and the depth.
struct PackStreaksParams {
  GpuTracking tracking;
  ImageId color;
  float reachPerMotion;
  float longestReach;
};

// A tile holds the longest reach, and about how much the others differ.
struct StreakTileParams {
  ImageId source;
  ivec2 sourceSize;
  int tilesInReach;
};

struct GatherStreaksParams {
  ImageId streaks, tiles;
  vec2 uvPerPixel;
  float mostSteps;  // to either side
  float noiseOffset;
};

SHARED_END

#endif
