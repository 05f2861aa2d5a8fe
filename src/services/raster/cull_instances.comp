#version 460
// For each instance of the leaves in view: the frustum and portal tests, its level of detail, its Draw, and its
// fraction of the slots. Those that last frame's pyramid does not hide go on to the first phase.

#include "services/raster/make_draw.glsl"
#include "services/raster/occlusion_test.glsl"
#include "shaderlib/lavapipe.glsl"

layout(local_size_x = LEAF_INSTANCES) in;
layout(constant_id = 0) const bool PORTALS = false;
layout(constant_id = 1) const bool FILTERS = false;  // by layers, or by the plane of a mirror

bool isBehindWalls(uint index, mat4 box) {
  uint cell = params.cells.at[index];
  if (cell == NO_INSTANCE) return false;
  vec4 portalRect = params.portalRects.at[cell];
  Footprint footprint = footprintOf(params.view, box);
  return STEREO ? portalRect.z < 0.0
                : any(greaterThan(max(footprint.first, portalRect.xy), min(footprint.last, portalRect.zw)));
}

// Returns how many slots the instance needs.
uint prepare(uint index) {
  Placed placed = placeInView(params.view, params.instances, index);
  if (placed.extent.x < 0.0) return 0u;
  if (CULL && (coversNoPixel(params.view, placed.box) || (PORTALS && isBehindWalls(index, placed.box)))) return 0u;

  if (FILTERS && (!has(params.instances.at[index].deformed >> INSTANCE_LAYERS_SHIFT, params.layers) ||
                  rangeAlong(placed.box, params.mirror).y < 0.0))
    return 0u;

  GpuMeshes mesh = params.instances.at[index].mesh;
  uint material = params.instances.at[index].material;
  uint flags = mesh.at[0].flags | params.materials.at[material].flags;
  if (isMirrored(params.view, placed)) flags |= DRAW_MIRRORED;
  if (belongsToPhase(flags) && (!TEST_OCCLUSION || !isOccluded(placed.box))) flags |= DRAW_EARLY;
  if (needsCut(params.view, mesh, placed, false)) {
    storeCutDraw(params.view, params.draws, index, placed, mesh, flags, material, params.counters, params.cuts);
    return 1u;  // until its cut is known
  }
  // The finer of two fading levels may not have been posed.
  GpuCullView view = params.view;
  if (has(params.instances.at[index].deformed, DEFORMED_BY_LEVEL)) view.lodFade = 0.0;
  uint clusters = chooseLod(view, params.draws, index, mesh, placed, false, flags);
  if (has(flags, DRAW_EARLY)) enqueueBatches(params.counters, params.batches, index, clusters);
  storeDraw(params.draws, index, placed, mesh, params.instances.at[index].vertices, flags, material);
  return clusters;
}

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE) return;
  uint own = prepare(index);
  storeUvec2(params.ranges, index, uvec2(0u, own));
  if (own != 0u) atomicOr(params.marks.at[index / 32u], 1u << (index % 32u));
}
