#version 460
// For each instance of the leaves that each shadow map reaches: the frustum test, its level of detail and its Draw.

#include "services/raster/make_draw.glsl"
#include "shaderlib/math.glsl"

layout(local_size_x = LEAF_INSTANCES) in;
PARAMS(CullCastersParams);

// Files put a lamp inside the small glowing mesh that stands for it, which then must not shade it.
bool isBulb(GpuCullView view, Placed placed, uint flags) {
  const float largestRadius = 0.3;
  return view.eyeOrBack.w != 0.0 && has(flags, MATERIAL_EMISSIVE | MATERIAL_UNLIT) &&
         length(mat3(placed.transform) * placed.extent) < largestRadius && distanceToBox(placed, vec3(0.0)) == 0.0;
}

void main() {
  if (ITEM_OF_WORKGROUP >= params.inView.count) return;
  uint viewIndex = params.viewOfLeaf.at[ITEM_OF_WORKGROUP];
  GpuCullView view = params.views.at[viewIndex].cull;
  uint instance = INSTANCE_OF_THREAD(params.inView);
  if (instance == NO_INSTANCE) return;
  Placed placed = placeInView(view, params.instances, instance);
  if (placed.extent.x < 0.0 || (CULL && coversNoPixel(view, placed.box))) return;

  GpuMeshes mesh = params.instances.at[instance].mesh;
  uint material = params.instances.at[instance].material;
  uint flags = mesh.at[0].flags | params.materials.at[material].flags;
  bool moves = params.instances.at[instance].settlesAt > params.revision || has(flags, MATERIAL_TRANSPARENT);
  if (!has(params.views.at[viewIndex].casters, moves ? CASTERS_MOVING : CASTERS_STILL)) return;
  if (isBulb(view, placed, flags)) return;
  if (isMirrored(view, placed)) flags |= DRAW_MIRRORED;
  // Both sides of a face cast shadows, so a room is sealed. But from outside, the camera looks through the near side of
  // a shell whose faces look inwards, and then so does the light.
  if (!(has(flags, MESH_INSIDE_OUT) && distanceToBox(placed, view.camera) > 0.0)) flags |= MATERIAL_DOUBLE_SIDED;

  uint draw;
  RESERVE(params.drawCount.at[0], 1u, draw)
  uint clusters = chooseLod(view, params.draws, draw, mesh, placed, true, flags);
  storeDraw(params.draws, draw, placed, mesh, params.instances.at[instance].vertices, flags, material);
  params.casters.at[draw] = GpuCaster(instance, viewIndex, clusters);
  enqueueBatches(params.counters, params.batches, draw, clusters);
}
