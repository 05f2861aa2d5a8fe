#version 460
// Evaluates the material once for each pixel, however many triangles were drawn over it.

#include "stages/common/gbuffer.glsl"
#include "stages/common/resolve.glsl"
#include "stages/gbuffer/params.h"

layout(constant_id = 0) const uint MATERIAL_FLAGS = 0;
PARAMS(FillGBufferParams);

layout(location = 0) out float depth;
layout(location = 1) out uvec4 stored;

void main() {
  uvec2 idAndDepth = words(params.pixels.at[FRAGMENT_INDEX(params.resolve.view.size)]);
  depth = SKY_DEPTH;
  stored = uvec4(0u);
  if (idAndDepth.y == 0u) return;

  Surface surface;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, idAndDepth, MATERIAL_FLAGS, surface);
  applyMaterial(params.resolve, hit, MATERIAL_FLAGS, surface);
  depth = surface.depth;
  bool unlit = isUnlit(hit, MATERIAL_FLAGS);
  stored = packSurface(surface, params.emissionScale, params.resolve.view);
  if (unlit) stored.w = packUnlit(unlitColor(surface));
  stored.z |=
      unlit ? GBUFFER_UNLIT : (has(hit.triangle.flags & MATERIAL_FLAGS, MATERIAL_LAYERED) ? GBUFFER_FORWARD : 0u);
}
