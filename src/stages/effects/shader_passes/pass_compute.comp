#version 460
// A pass that fills a buffer of words.

#include "stages/effects/shader_passes/pass_inputs.glsl"

layout(local_size_x = PASS_GROUP_SIDE, local_size_y = PASS_GROUP_SIDE) in;

void userSetWord(uint index, uint value) {
  if (index < params.wordCount) params.words.at[index] = value;
}
uint userAddToWord(uint index, uint amount) {
  return index < params.wordCount ? atomicAdd(params.words.at[index], amount) : 0u;
}
uint userRaiseWord(uint index, uint value) {
  return index < params.wordCount ? atomicMax(params.words.at[index], value) : 0u;
}

void main() {
  if (all(lessThan(gl_GlobalInvocationID.xy, params.size)))
    runComputeShader(params.shader, params.values, userPixelOf(ivec2(gl_GlobalInvocationID.xy)));
}
