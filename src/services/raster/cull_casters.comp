#version 460
// For each instance of the leaves that each shadow map reaches: the frustum test, whether its shadow can be seen,
// its level of detail and its Draw.

#include "services/raster/make_draw.glsl"
#include "services/raster/shadow_volume.glsl"
#include "shaderlib/math.glsl"

layout(local_size_x = LEAF_INSTANCES) in;
PARAMS(CullCastersParams);

// Files put a lamp inside the small glowing mesh that stands for it, which then must not shade it.
bool isBulb(GpuCullView view, Placed placed, uint flags) {
  const float largestRadius = 0.3;
  return view.eyeOrBack.w != 0.0 && has(flags, MATERIAL_EMISSIVE | MATERIAL_UNLIT) &&
         length(mat3(placed.transform) * placed.extent) < largestRadius && distanceToBox(placed, vec3(0.0)) == 0.0;
}

// As RasterJob::viewer, but with less to spare: a mesh outside that space may not have been given its pose.
bool missesScissor(GpuCullView view, mat4 box) {
  vec2 low = 2.0 * view.scissorLow / view.size - 1.0;
  vec2 high = 2.0 * (view.scissorHigh + 1.0) / view.size - 1.0;
  return min(min(rangeAlong(box, vec4(1, 0, 0, -low.x)).y, rangeAlong(box, vec4(-1, 0, 0, high.x)).y),
             min(rangeAlong(box, vec4(0, 1, 0, -low.y)).y, rangeAlong(box, vec4(0, -1, 0, high.y)).y)) < 0.0;
}

// A simpler level lies partly outside the surface that the camera sees, and would shade it. So it moves away from the
// light by its error, which leaves its outline in the map as it is.
void pushBack(GpuCullView view, inout Placed placed, float error) {
  if (view.eyeOrBack.w == 0.0) {
    placed.transform[3] -= view.eyeOrBack.xyz * error;
  } else {
    placed.transform *= 1.0 + error / max(length(placed.transform * vec4(placed.center, 1.0)), 16.0 * error + 1e-30);
  }
  placed.clip = view.clipFromRelative * mat4(placed.transform);
}

void main() {
  if (ITEM_OF_WORKGROUP >= params.inView.count) return;
  uint viewIndex = params.viewOfLeaf.at[ITEM_OF_WORKGROUP];
  GpuCullView view = params.views.at[viewIndex].cull;
  uint instance = INSTANCE_OF_THREAD(params.inView);
  if (instance == NO_INSTANCE) return;
  Placed placed = placeInView(view, params.instances, instance);
  if (placed.extent.x < 0.0 || (CULL && (missesScissor(view, placed.box) || coversNoPixel(view, placed.box)))) return;

  GpuMeshes mesh = params.instances.at[instance].mesh;
  uint material = params.instances.at[instance].material;
  uint flags = mesh.at[0].flags | params.materials.at[material].flags;
  bool moves = params.instances.at[instance].settlesAt > params.revision;
  uint casters = params.views.at[viewIndex].casters;
  if (!has(casters, moves || has(flags, MATERIAL_TRANSPARENT) ? CASTERS_MOVING : CASTERS_STILL)) return;
  if (isBulb(view, placed, flags)) return;
  bool justMoved = moves && params.instances.at[instance].changedAt == params.revision;
  if (CULL && has(casters, CASTERS_ONLY_SEEN) && justMoved) {
    if (!isShadowSeen(params.views, viewIndex, placed.box, params.pyramid, params.cameraSize)) return;
  }
  if (isMirrored(view, placed)) flags |= DRAW_MIRRORED;
  // Both sides of a face cast shadows, so a room is sealed. But from outside, the camera looks through the near side of
  // a shell whose faces look inwards, and then so does the light.
  if (!(has(flags, MESH_INSIDE_OUT) && distanceToBox(placed, view.camera) > 0.0)) flags |= MATERIAL_DOUBLE_SIDED;
  uint deformed = params.instances.at[instance].deformed;
  if (has(deformed, INSTANCE_CASTS_NO_SHADOW)) return;
  if (has(deformed, DEFORMED_CLOSED) && !has(flags, MATERIAL_CUT_OUT | MATERIAL_TRANSPARENT) &&
      distanceToBox(placed, vec3(0.0)) > params.views.at[viewIndex].clearance)
    flags &= ~MATERIAL_DOUBLE_SIDED;
  if (has(deformed, DEFORMED_BY_LEVEL)) {
    view.lodError = params.views.at[viewIndex].deformedLodError;
    float faintBeyond = params.views.at[viewIndex].faintBeyond;
    if (justMoved && faintBeyond > 0.0)
      view.lodError *= clamp(square(distanceToBox(placed, vec3(0.0)) / faintBeyond), 1.0, MOST_FAINT_ERROR);
  }

  uint draw;
  RESERVE(params.drawCount.at[0], 1u, draw)
  if (needsCut(view, mesh, placed, true)) {
    storeCutDraw(view, params.draws, draw, placed, mesh, flags, material, params.counters, params.cuts);
    params.casters.at[draw] = GpuCaster(instance, viewIndex, 0u);
    return;
  }
  uint clusters = chooseLod(view, params.draws, draw, mesh, placed, true, flags);
  if (has(deformed, DEFORMED_BY_LEVEL)) pushBack(view, placed, params.draws.at[draw].geometricError);
  storeDraw(params.draws, draw, placed, mesh, params.instances.at[instance].vertices, flags, material);
  params.casters.at[draw] = GpuCaster(instance, viewIndex, clusters);
  enqueueBatches(params.counters, params.batches, draw, clusters);
}
