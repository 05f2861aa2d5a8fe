// The scene's textures, the samplers and the pass's input images, each by index.
#ifndef KERARE_FRAME_BINDLESS_GLSL
#define KERARE_FRAME_BINDLESS_GLSL

#include "gpu/shared.h"

layout(set = 0, binding = 0) uniform texture2D textures[];
layout(set = 0, binding = 1) uniform sampler samplers[];
layout(set = 0, binding = 1) uniform samplerShadow shadowSamplers[];
layout(set = 1, binding = 1) uniform texture2D images[32];
layout(set = 1, binding = 1) uniform utexture2D wordImages[32];
// Apart, or validation asks that every image of the pass can be compared with a depth.
layout(set = 1, binding = 1) uniform texture2D comparedImages[32];

const uint SAMPLER_LINEAR = 0;
const uint SAMPLER_COMPARE = 1;
const uint SAMPLER_PANORAMA = 2;
const uint SAMPLER_PANORAMA_MIPS = 3;
const uint SAMPLER_NEAREST = 4;
const uint SAMPLER_MIPS = 5;
const uint SAMPLER_TILED = 6;

// `image` is what `Pass::read` gave.

vec4 fetch(ImageId image, ivec2 texel) { return texelFetch(images[image], texel, 0); }

uvec4 fetchWords(ImageId image, ivec2 texel) { return texelFetch(wordImages[image], texel, 0); }

vec4 sampleWith(ImageId image, uint how, vec2 uv, float level) {
  return textureLod(sampler2D(images[image], samplers[how]), uv, level);
}

ivec2 sizeOf(ImageId image) { return textureSize(images[image], 0); }

// These clamp to the edge. On lavapipe `nearest` is also a third cheaper than `fetch`, so hot loops prefer it.
vec4 bilinear(ImageId image, vec2 uv) { return sampleWith(image, SAMPLER_LINEAR, uv, 0.0); }
vec4 nearest(ImageId image, vec2 uv) { return sampleWith(image, SAMPLER_NEAREST, uv, 0.0); }
uvec4 nearestWords(ImageId image, vec2 uv) {
  return textureLod(usampler2D(wordImages[image], samplers[SAMPLER_NEAREST]), uv, 0.0);
}

// The first channel of the four texels around a corner: lower left, lower right, upper right and upper left.
vec4 gather(ImageId image, vec2 uv) { return textureGather(sampler2D(images[image], samplers[SAMPLER_NEAREST]), uv); }
uvec4 gatherWords(ImageId image, vec2 uv) {
  return textureGather(usampler2D(wordImages[image], samplers[SAMPLER_NEAREST]), uv);
}

// Light that is blended into half floats can pass their range, which a GPU may store as infinity. That would turn to
// NaN in a filter, and spread.
vec4 withoutOverflow(vec4 color) { return mix(color, vec4(65504.0), greaterThan(color, vec4(3e38))); }

#endif
