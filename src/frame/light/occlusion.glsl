// The G-buffer's occlusion channel, which has half the size. Texel (x, y) stands at pixel (2x, 2y). Each is one word:
// a depth whose lowest byte is replaced by the visibility.
#ifndef KERARE_FRAME_LIGHT_OCCLUSION_GLSL
#define KERARE_FRAME_LIGHT_OCCLUSION_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"

uint packOcclusion(float depth, float visibility) {
  return (floatBitsToUint(depth) & ~0xffu) | packByte(saturate(visibility));
}
float depthOfOcclusion(uint word) { return uintBitsToFloat(word); }
float visibilityOfOcclusion(uint word) { return unpackByte(word, 0u); }

// Bilinear, but for texels at another depth (Kopf et al. 2007, "Joint Bilateral Upsampling").
float upsampleOcclusion(GpuGBuffer gbuffer, vec2 pixel, float depth) {
  vec2 at = (pixel - 0.5) * 0.5;
  vec2 f = fract(at) * 0.98 + 0.01;
  uvec4 texels = gatherWords(gbuffer.occlusion, (floor(at) + 1.0) * gbuffer.occlusionUvPerTexel);
  vec4 apart = min(abs(uintBitsToFloat(texels) - depth) * (1.0 / depth), 1e3) + 0.004;
  vec4 weights = vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.y, f.y, 1.0 - f.y, 1.0 - f.y) / (apart * apart);
  return dot(weights, toFloat(texels & 0xffu)) / (255.0 * dot(weights, vec4(1.0)));
}

#endif
