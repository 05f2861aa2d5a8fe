#ifndef KERARE_STAGES_DISPLAY_PARAMS_H
#define KERARE_STAGES_DISPLAY_PARAMS_H

#include "frame/camera/display.h"

SHARED_BEGIN

struct DisplayParams {
  GpuDisplay display;
  ImageId toneMapped, ui;
  vec2 uvPerPixel;
  float sharpen;
};

SHARED_END

#endif
