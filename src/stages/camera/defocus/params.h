// A CoC is the radius of the circle of confusion, in texels of the half-size picture. It is negative in front of the
// plane in focus, so of two things the nearer always has the smaller.
#ifndef KERARE_STAGES_DEFOCUS_PARAMS_H
#define KERARE_STAGES_DEFOCUS_PARAMS_H

#include "frame/camera/motion_vectors.h"

SHARED_BEGIN

const int BOKEH_TILE = 8;
const int BOKEH_LEVELS = 5;
const int MAX_BLADES = 12;

const int FIELD_NEAR = 0;
const int FIELD_FAR = 1;
const int FIELD_WHOLE = 2;
const int FIELD_COUNT = 3;

struct GpuLens {
  Floats focus;
  float strength;              // the aperture's radius, times the texels in one unit of the view's plane
  float strongestPerDistance;  // of the focus
  float widest;
  uint perspective;
};

// A point is inside where no product with a normal is above 1.
struct GpuIris {
  vec2 normals[MAX_BLADES];
  float reach;  // of its corners
};

struct AutofocusParams {
  Floats focus, previous;
  ImageId depth;
  vec2 center, extent;  // of the patch that is measured, in texture coordinates
  float fallback;
  float adaptation;
  uint padding;
};

struct DefocusParams {
  GpuLens lens;
  GpuMotionVectors motionVectors;
  ImageId color, near, far, covers;
  vec2 halfUvPerPixel;
};

struct BokehParams {
  ImageId halved;  // two words of colour, and the least and the greatest CoC of the pixels
  ImageId tiles;   // a bit for each level that has near bokeh, the same for far, the widest near and the narrowest far
  ImageId fields;
  ivec2 size;
  ivec2 paddedSize;
  float detail;
  int coarsestLevel;
  GpuIris iris;
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/math.glsl"

// A thin lens (Potmesil and Chakravarty 1981, "A Lens and Aperture Camera Model for Synthetic Image Generation").
float cocAt(GpuLens lens, float depth) {
  float focus = lens.focus.at[0];
  float spread = lens.perspective != 0u ? 1.0 / focus - 1.0 / depth : min(depth / focus, 1e9) - 1.0;
  return clamp(min(lens.strength, lens.strongestPerDistance * focus) * spread, -lens.widest, lens.widest);
}

// Halving and doubling alone blur as much as a radius of one texel does. Less is had by mixing with the sharp picture.
float blurredFraction(float coc) { return saturate((coc * coc - 0.0625) / 0.9375); }

#endif

#endif
