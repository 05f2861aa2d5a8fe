#version 460
// Adds samples where the importance map asks for them (Strugar 2016, "Adaptive Screen Space Ambient Occlusion").

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(constant_id = 0) const int FIRST_SAMPLES = 4;
layout(location = 0) out uint occlusion;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  occlusion = sourceWord(texel);
  float depth = arrangedDepth(texel);
  int more = int(bilinear(params.importance, gl_FragCoord.xy / vec2(4 * layerSize())).x * float(params.samples) + 0.5);
  if (depth >= SKY_DEPTH || more == 0) return;
  float mean = spiralObscurance(texel, receiverAt(texel, depth), FIRST_SAMPLES, FIRST_SAMPLES + more) / float(more);
  float fraction = float(more) / float(FIRST_SAMPLES + more);
  occlusion = packOcclusion(depth, mix(visibilityOfOcclusion(occlusion), visibilityFromObscurance(mean), fraction));
}
