// The image that `Pass::write` has given a compute shader.
#ifndef KERARE_FRAME_STORAGE_IMAGE_GLSL
#define KERARE_FRAME_STORAGE_IMAGE_GLSL

layout(set = 1, binding = 2, rgba16f) uniform writeonly image2D halfOutput;

#endif
