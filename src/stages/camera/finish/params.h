#ifndef KERARE_STAGES_FINISH_PARAMS_H
#define KERARE_STAGES_FINISH_PARAMS_H

#include "frame/camera/display.h"
#include "shaderlib/warp.h"

SHARED_BEGIN

const uint TONE_NEUTRAL = 0;
const uint TONE_SEGMENTED = 1;
const uint TONE_HABLE = 2;
const uint TONE_ACES = 3;
const uint TONE_NONE = 4;

const uint BACKDROP_NONE = 0;  // every pixel is covered
const uint BACKDROP_COLOR = 1;
const uint BACKDROP_TRANSPARENT = 2;

// The shader is specialized for a sum of these.
const uint FINISH_METERED = 1u << 0;
const uint FINISH_UNLIT = 1u << 1;
const uint FINISH_WARP = 1u << 2;
const uint FINISH_ABERRATION = 1u << 3;
const uint FINISH_RADIAL_BLUR = 1u << 4;
const uint FINISH_RADIAL_FADE = 1u << 5;
const uint FINISH_LOCAL_EXPOSURE = 1u << 6;
const uint FINISH_BLOOM = 1u << 7;
const uint FINISH_DIRT = 1u << 8;
const uint FINISH_FLARES = 1u << 9;
const uint FINISH_VIGNETTE = 1u << 10;
const uint FINISH_GRADUATED = 1u << 11;
const uint FINISH_LEAK = 1u << 12;
const uint FINISH_GAMUT = 1u << 13;
const uint FINISH_MATRIX = 1u << 14;
const uint FINISH_LEVELS = 1u << 15;
const uint FINISH_LEVELS_GAMMA = 1u << 16;
const uint FINISH_VISION = 1u << 17;
const uint FINISH_LAST = 1u << 18;  // no pass follows
const uint FINISH_TILE = 1u << 19;
const uint FINISH_OUTLINES = 1u << 20;
const uint FINISH_PRIMARIES = 1u << 21;
const uint FINISH_VIEW_TABLE = 1u << 22;

// The table of an OpenColorIO view is even in log2(1 + gain x). 0 and 1 lie on its entries, and it ends at 257.
const int VIEW_TABLE_SIDE = 65;
const float VIEW_TABLE_GAIN = 255.0f;
const float VIEW_TABLE_STOPS = 16.0f;

const uint LUT_CURVES = 1u << 0;
const uint LUT_CUBE = 1u << 1;
const uint LUT_ROW = 4096;

struct GpuLutPart {
  vec3 scale, offset;  // from a colour to an index
  int size;
};

// The entries of the curves and then those of the cube, in rows of LUT_ROW.
struct GpuLut {
  ImageId entries;
  float fraction;
  GpuLutPart curves, cube;
};

struct GpuLensEffects {
  GpuWarp warp;
  float aberration;
  vec2 radialCenter;
  float radialAmount, radialTaps;
  float vignette;
  vec3 gradientFrom, gradientTo;
  vec2 gradientAxis;  // its product with the offset from the middle runs from -0.5 to 0.5
};

struct GpuColorEffects {
  mat3 matrix;
  vec3 black, inverseRange, inverseGamma, outputBlack, outputWhite;
  GpuLut lut, nextLut;
  mat3 vision;
  mat3 primaries;
  GpuLut view;
};

struct FinishParams {
  Floats gain;
  Floats radialSeen;
  ImageId color, masks, exposureGrid, bloom, dirt, flares, outlines;
  vec2 uvPerPixel, bloomSize, uvPerBloom, masksJitter;
  float gridRows, bloomAmount, dirtAmount;
  vec3 backdrop, outlineColor;
  GpuLensEffects lens;
  GpuColorEffects colors;
  GpuDisplay display;
};

SHARED_END

#endif
