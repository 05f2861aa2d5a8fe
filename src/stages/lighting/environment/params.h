#ifndef KERARE_STAGES_ENVIRONMENT_PARAMS_H
#define KERARE_STAGES_ENVIRONMENT_PARAMS_H

#include "frame/light/environment.h"

SHARED_BEGIN

// The width of the panorama that is filtered. It has a chain of smaller levels.
const int FILTER_SOURCE_WIDTH = 1024;

struct FilterEnvironmentParams {
  ImageId source;
  int map;
};

struct BrdfTableParams {
  uint samples;
};

SHARED_END

#endif
