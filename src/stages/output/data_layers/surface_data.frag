#version 460
// What lies at each pixel, as data.

#include "frame/surfaces/layers.glsl"
#include "frame/surfaces/resolve.glsl"
#include "frame/surfaces/shaded_surface.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/data_layers/params.h"

layout(constant_id = 0) const uint MATERIAL_FLAGS = 0;
layout(constant_id = 1) const bool HAS_LAYERS = false;
layout(constant_id = 2) const bool HAS_MATERIALS = false;
PARAMS(SurfaceDataParams);

layout(location = 0) out float depth;
layout(location = 1) out uint id;

void main() {
  depth = SKY_DEPTH;
  id = 0u;
  vec3 normal = vec3(0.0);
  vec3 albedo = vec3(0.0);
  uint index = FRAGMENT_INDEX(params.resolve.view.size);
  uint link = HAS_LAYERS ? params.layers.heads.at[index] : 0u;
  // The opaque surface, and then in one walk each layer that is nearer than the nearest that has counted so far.
  uvec2 shown = idAndDepthAt(params.pixels, index);
  if (!HAS_LAYERS && !HAS_MATERIALS) {
    if (shown.y == 0u) return;
    depth = linearDepth(params.resolve.depthFromClip, uintBitsToFloat(shown.y));
    id = params.ids.at[findTriangle(params.resolve.triangles, shown.x).instance];
    return;
  }
  uvec2 nearestLayer = uvec2(0u);
  for (bool opaque = true;; opaque = false) {
    if (isNearer(shown, nearestLayer) && shown.y != 0u) {
      Surface surface;
      Hit hit = findHit(params.resolve, gl_FragCoord.xy, shown, MATERIAL_FLAGS, surface);
      float alpha = applyMaterial(params.resolve, hit, MATERIAL_FLAGS, surface);
      applyShader(params.resolve.triangles.materials, hit, surface, alpha);
      if (opaque ||
          coverageOf(params.resolve.triangles.materials, hit.triangle.material, hit.triangle.flags, alpha) >= 0.5) {
        depth = surface.depth;
        id = params.ids.at[hit.triangle.instance];
        normal = surface.normal;
        albedo = surface.baseColor;
        if (!opaque) nearestLayer = shown;
      }
    }
    if (link == 0u) break;
    GpuLayer layer = params.layers.list.at[link - 1u];
    shown = uvec2(layer.id, layer.depth);
    link = layer.next;
  }
  if (HAS_MATERIALS) storeData(params.targets, index, normal, albedo);
  if (nearestLayer.y != 0u) storeIdAndDepth(params.pixels, index, nearestLayer);
}
