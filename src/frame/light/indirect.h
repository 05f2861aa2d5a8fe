#ifndef KERARE_FRAME_LIGHT_INDIRECT_H
#define KERARE_FRAME_LIGHT_INDIRECT_H

#include "frame/light/probes.h"

SHARED_BEGIN

// The surfaces for which light is traced and filtered. Texel (x, y) stands at the pixel that is `stride` times that.
struct GpuGuide {
  ImageId texels;
  int stride;
  ivec2 last;
};

// Light that was found for those texels, pre-exposed.
struct GpuScreenLight {
  GpuGuide guide;
  ImageId diffuse, gradient, specular;
  float roughest;  // that has screen-space reflections
};

struct GpuIndirect {
  GpuProbes probes;
  GpuScreenLight screen;
  ImageId tracedShadows;
  ImageId farShadows;
  ImageId choiceDepth, chosenProbes;
};

SHARED_END

#endif
