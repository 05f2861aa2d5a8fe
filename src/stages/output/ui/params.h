#ifndef KERARE_STAGES_UI_PARAMS_H
#define KERARE_STAGES_UI_PARAMS_H

#include "shaderlib/warp.h"

SHARED_BEGIN

// What fills a quad. With none of the first four, it is its colour alone.
const uint UI_GLYPH = 1u << 0;
const uint UI_SPRITE = 1u << 1;
const uint UI_CACHED = 1u << 2;
const uint UI_FROST = 1u << 3;
const uint UI_MASK_RAMP = 1u << 4;
const uint UI_MASK_TEXTURE = 1u << 5;
const uint UI_LIVE = 1u << 6;  // in place of UI_SPRITE, from an image of its own

// A rectangle is its low and its high corner: in pixels, or for a source in texels.
struct GpuUiQuad {
  vec4 rect, source;
  vec4 color;  // encoded as sRGB, and multiplied by alpha
  vec4 maskRect, maskSource;
  float radius, maskLevel, maskSoftness;
  uint flags;
};
POINTER(GpuUiQuads, GpuUiQuad)

// A panel in the world, whose pixels are those of its cached picture.
struct GpuUiPanel {
  mat3 panelFromUv;  // a homography
  vec3 depthFromPanel;
  float near, far;
  GpuWarp warp;
  vec2 depthPerUv, depthJitter;  // in texels
  float pixelsPerDepthTexel;
  ImageId depth;
};

struct UiParams {
  GpuUiQuads quads;
  uint firstQuad;
  ImageId glyphs, sprites, cached, frost, live;
  float frostAlpha;  // the least that it has
  float frostDither;
  vec2 uvPerPixel;
  GpuUiPanel panel;
  uint padding;
};

struct FrostParams {
  ImageId source;
  vec2 uvPerPixel, step;
  float deviation, reach;  // in steps
};

SHARED_END

#endif
