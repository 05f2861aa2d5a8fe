#version 460
// The same number of spiral samples at every texel. This is also the first step of the adaptive method.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(location = 0) out uint occlusion;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  float depth = arrangedDepth(texel);
  float mean = 0.0;
  if (depth < SKY_DEPTH)
    mean = spiralObscurance(texel, receiverAt(texel, depth), 0, int(params.samples)) / float(params.samples);
  occlusion = packOcclusion(depth, visibilityFromObscurance(mean));
}
