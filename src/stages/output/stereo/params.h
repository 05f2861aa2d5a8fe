#ifndef KERARE_STAGES_STEREO_PARAMS_H
#define KERARE_STAGES_STEREO_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

struct PlaceEyeParams {
  ImageId eye;
  int left;
};

SHARED_END

#endif
