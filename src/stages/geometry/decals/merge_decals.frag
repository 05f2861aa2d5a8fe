#version 460
// Lays what the decals have gathered over the G-buffer. Their bumps add to those of the surface.

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/decals/params.h"

PARAMS(MergeDecalsParams);
layout(location = 0) out uvec4 stored;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  stored = fetchWords(params.gbuffer.surface, pixel);
  vec4 color = nearest(params.color, gl_FragCoord.xy * params.view.uvPerPixel);
  vec4 detail = nearest(params.detail, gl_FragCoord.xy * params.view.uvPerPixel);
  if ((color.a == 0.0 && detail == vec4(0.0)) || has(stored.z, GBUFFER_UNLIT)) return;

  Surface surface = unpackSurface(stored, 0.0, params.view, gl_FragCoord.xy, 1.0);
  surface.baseColor = saturate(surface.baseColor * (1.0 - color.a) + color.rgb);
  surface.metallic *= saturate(1.0 - color.a);
  surface.roughness = saturate(surface.roughness * (1.0 - detail.a) + detail.z);
  vec3 normal = normalize(surface.normal + mat2x3(basisAround(surface.faceNormal)) * detail.xy);
  surface.normal = normal + surface.toEye * max(0.01 - dot(normal, surface.toEye), 0.0);
  stored.xy = packMaterial(surface);
}
