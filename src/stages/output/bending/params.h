#ifndef KERARE_STAGES_BENDING_PARAMS_H
#define KERARE_STAGES_BENDING_PARAMS_H

#include "frame/camera/bent_lens.h"

SHARED_BEGIN

struct BendPictureParams {
  GpuBentLens lens;
  ImageId unbent;
};

SHARED_END

#endif
