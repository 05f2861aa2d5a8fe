// The four samples of a pixel under MSAA. Each has a triangle's id and its depth in clip space, which is 0 for none.
#ifndef KERARE_FRAME_SURFACES_MULTISAMPLES_GLSL
#define KERARE_FRAME_SURFACES_MULTISAMPLES_GLSL

#include "frame/surfaces/visibility.h"

layout(set = 1, binding = 1) uniform texture2DMS multisampledImages[32];

// Vulkan's standard places, from the pixel's centre.
const vec4 SAMPLES_X = vec4(-1.0, 3.0, -3.0, 1.0) / 8.0;
const vec4 SAMPLES_Y = vec4(-3.0, -1.0, 1.0, 3.0) / 8.0;

// Ids are kept as normal floats of the same order, for blending to keep the greatest.
const uint LEAST_NORMAL_FLOAT = 1u << 23;
float idAsFloat(uint id) { return uintBitsToFloat(id + LEAST_NORMAL_FLOAT); }

uvec4 bitsOfSamples(ImageId image, ivec2 pixel) {
  vec4 values;
  [[unroll]] for (int i = 0; i < 4; ++i)
    values[i] = texelFetch(multisampledImages[image], pixel, i).x;
  return floatBitsToUint(values);
}

uvec4 idsOfSamples(ImageId image, ivec2 pixel) { return bitsOfSamples(image, pixel) - LEAST_NORMAL_FLOAT; }

#endif
