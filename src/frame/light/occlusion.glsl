// The G-buffer's occlusion channel, which has half the size. Texel (x, y) stands at pixel (2x, 2y). Each is one word:
// a depth whose lowest byte is replaced by the visibility. If the bit above that is set, a second word has the bend:
// the mean direction of what is blocked, reversed, along the surface and times its share.
#ifndef KERARE_FRAME_LIGHT_OCCLUSION_GLSL
#define KERARE_FRAME_LIGHT_OCCLUSION_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"

const uint OCCLUSION_BENT = 1u << 8;
// No bend is longer than a quarter.
const float STORED_BEND = 3.0;

uint packOcclusion(float depth, float visibility) {
  return (floatBitsToUint(depth) & ~(0xffu | OCCLUSION_BENT)) | packByte(saturate(visibility));
}
uvec2 packBentOcclusion(float depth, float visibility, vec3 bend) {
  return uvec2(packOcclusion(depth, visibility) | OCCLUSION_BENT,
               packSigned(vec4(clamp(bend * STORED_BEND, -1.0, 1.0), 0.0)));
}
vec3 bendOfOcclusion(uint secondWord) { return unpackSigned(secondWord).xyz * (1.0 / STORED_BEND); }
float depthOfOcclusion(uint word) { return uintBitsToFloat(word); }
float visibilityOfOcclusion(uint word) { return unpackByte(word, 0u); }

// Bilinear, but for texels at another depth (Kopf et al. 2007, "Joint Bilateral Upsampling").
float upsampleOcclusion(GpuGBuffer gbuffer, vec2 pixel, float depth, out vec3 bend) {
  vec2 at = (pixel - 0.5) * 0.5;
  vec2 f = fract(at) * 0.98 + 0.01;
  uvec4 texels = gatherWords(gbuffer.occlusion, (floor(at) + 1.0) * gbuffer.occlusionUvPerTexel);
  vec4 apart = min(abs(uintBitsToFloat(texels) - depth) * (1.0 / depth), 1e3) + 0.004;
  vec4 weights = vec4(1.0 - f.x, f.x, f.x, 1.0 - f.x) * vec4(f.y, f.y, 1.0 - f.y, 1.0 - f.y) / (apart * apart);
  weights *= 1.0 / dot(weights, vec4(1.0));
  bend = vec3(0.0);
  if (has(texels.x, OCCLUSION_BENT)) {
    uvec4 bends = textureGather(usampler2D(wordImages[gbuffer.occlusion], samplers[SAMPLER_NEAREST]),
                                (floor(at) + 1.0) * gbuffer.occlusionUvPerTexel, 1);
    [[unroll]] for (int i = 0; i < 4; ++i)
      bend += bendOfOcclusion(bends[i]) * weights[i];
  }
  return dot(weights, toFloat(texels & 0xffu)) * (1.0 / 255.0);
}

float upsampleOcclusion(GpuGBuffer gbuffer, vec2 pixel, float depth) {
  vec3 unused;
  return upsampleOcclusion(gbuffer, pixel, depth, unused);
}

#endif
