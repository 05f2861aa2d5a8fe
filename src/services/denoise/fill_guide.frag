#version 460
// Picks the pixels for which light is traced, and keeps what the filters compare of them.

#include "frame/bindless.glsl"
#include "frame/light/environment.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/guide.glsl"
#include "services/denoise/params.h"
#include "shaderlib/brdf.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

layout(constant_id = 0) const bool PANORAMA = false;
PARAMS(FillGuideParams);
layout(location = 0) out uvec4 guide;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL * params.stride;
  float depth = fetch(params.gbuffer.depth, pixel).x;
  guide = uvec4(floatBitsToUint(SKY_DEPTH), 0u, 0u, 0u);
  if (depth >= SKY_DEPTH) return;
  uvec4 stored = fetchWords(params.gbuffer.surface, pixel);
  if (has(stored.z, GBUFFER_UNLIT) || unpackByte(stored.y, 3u) >= params.roughest) return;
  Surface surface = unpackSurface(stored, 0.0, params.view, vec2(pixel) + 0.5, depth);
  vec2 environment = vec2(luminance(params.environment.scale));
  if (PANORAMA) {
    vec3 mirror = dominantDirection(surface.normal, surface.toEye, surface.roughness);
    environment = vec2(luminance(diffuseEnvironment(params.environment, surface.normal)),
                       luminance(blurredEnvironment(params.environment, mirror, surface.roughness)));
  }
  guide = packGuide(surface, environment * params.preExposure);
}
