#version 460
// Counts how much detail each pixel could show of its textures and its mesh.

#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/streaming/params.h"

layout(constant_id = 0) const bool HAS_LAYERS = false;
PARAMS(CountFeedbackParams);

void count(Words bins, uint row, float size) {
  int bin = clamp(floorToInt(-log2(clamp(size, 1e-30, 1e30))) + COARSEST_BIN, 0, int(FEEDBACK_BINS) - 1);
  atomicAdd(bins.at[row * FEEDBACK_BINS + uint(bin)], 1u);
}

void countSurface(uvec2 idAndDepth) {
  Surface surface;
  Hit hit = findHit(params.resolve, gl_FragCoord.xy, idAndDepth, ~0u, surface);
  vec4 lengths = vec4(length(hit.uv0.dx), length(hit.uv0.dy), length(hit.uv1.dx), length(hit.uv1.dy));
  // An anisotropic sampler follows the shorter axis.
  vec2 sizes = max(min(lengths.xz, lengths.yw), max(lengths.xz, lengths.yw) / 16.0);
  float size = min(sizes.x, sizes.y);
  // Layers need no texture coordinates.
  if (size == 0.0 && params.resolve.triangles.materials.at[hit.triangle.material].splatLayerCount > 0u) size = 1.0;
  if (size > 0.0) count(params.materialBins, hit.triangle.material, size);
  float scale = maxOf(vec3(length(hit.axes[0]), length(hit.axes[1]), length(hit.axes[2])));
  count(params.meshBins, params.resolve.triangles.draws.at[hit.triangle.instance].mesh.at[0].number,
        params.lodError * pixelSizeAt(params.resolve.view, surface.depth) / scale);
}

void main() {
  uint index = FRAGMENT_INDEX(params.resolve.view.size);
  uvec2 shown = idAndDepthAt(params.pixels, index);
  uint link = HAS_LAYERS ? params.layers.heads.at[index] : 0u;
  while (true) {
    if (shown.y != 0u) countSurface(shown);
    if (link == 0u) break;
    GpuLayer layer = params.layers.list.at[link - 1u];
    shown = uvec2(layer.id, layer.depth);
    link = layer.next;
  }
}
