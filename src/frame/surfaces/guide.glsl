// The surfaces that guide a filter. Each texel is four words:
//   x  depth
//   y  normal and roughness, as signed bytes
//   z  face normal, likewise
//   w  the pre-exposed luminance of the environment for the diffuse and the specular lobe: the top half of each float
#ifndef KERARE_FRAME_SURFACES_GUIDE_GLSL
#define KERARE_FRAME_SURFACES_GUIDE_GLSL

#include "frame/bindless.glsl"
#include "frame/camera/view.h"
#include "frame/light/indirect.h"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"

struct GuideTexel {
  float depth;
  vec3 normal, faceNormal;
  float roughness;
  vec2 environment;
};

uvec4 packGuide(Surface surface, vec2 environment) {
  uvec2 bits = floatBitsToUint(environment);
  return uvec4(floatBitsToUint(surface.depth), packSigned(vec4(surface.normal, surface.roughness)),
               packSigned(vec4(surface.faceNormal, 0.0)), bits.x >> 16 | (bits.y & 0xffff0000u));
}

GuideTexel unpackGuide(uvec4 stored) {
  vec4 normalRoughness = unpackSigned(stored.y);
  return GuideTexel(uintBitsToFloat(stored.x), normalRoughness.xyz, unpackSigned(stored.z).xyz, normalRoughness.w,
                    uintBitsToFloat(uvec2(stored.w << 16, stored.w & 0xffff0000u)));
}

GuideTexel guideAt(ImageId texels, ivec2 texel) { return unpackGuide(fetchWords(texels, texel)); }

vec2 pixelOfTexel(GpuGuide guide, ivec2 texel) { return vec2(texel * guide.stride) + 0.5; }

// Bilinear, but for texels off the surface's plane or with another normal (Kopf et al. 2007, "Joint Bilateral
// Upsampling"). Never 0, so that a sliver which no texel shows takes the light of what is most like it.
float upsamplingWeight(GpuGuide guide, GpuView view, ivec2 texel, vec2 ownPixel, Surface surface) {
  GuideTexel tap = guideAt(guide.texels, texel);
  vec2 pixel = pixelOfTexel(guide, texel);
  vec2 near = max(2.0 - abs(pixel - ownPixel), 0.02);
  float offPlane =
      dot(positionAt(view, pixel, min(tap.depth, 1e3 * surface.depth)) - surface.position, surface.faceNormal);
  float unlike = 1.0 + min(abs(offPlane) / pixelSizeAt(view, surface.depth), 100.0) +
                 16.0 * saturate(1.0 - dot(tap.normal, surface.normal)) + 8.0 * abs(tap.roughness - surface.roughness);
  return near.x * near.y * (tap.depth < SKY_DEPTH ? 1.0 / square(unlike) : 1e-12);
}

#endif
