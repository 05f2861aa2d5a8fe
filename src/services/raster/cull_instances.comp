#version 460
// For each instance of the leaves in view: the frustum and portal tests, its level of detail, its Draw, and its
// fraction of the slots. Those that last frame's pyramid does not hide go on to the first phase.

#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/cull.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

layout(local_size_x = LEAF_INSTANCES) in;
layout(constant_id = 0) const bool SHAPE_ONLY = false;
layout(constant_id = 1) const bool PORTALS = false;

float errorOf(GpuMeshes mesh, uint lod) {
  return SHAPE_ONLY ? mesh.at[0].lods[lod].shapeError : mesh.at[0].lods[lod].error;
}

// To the box along the world's axes that holds the instance.
float distanceToBox(mat4x3 transform, vec3 center, vec3 extent, vec3 point) {
  vec3 reach = abs(transform[0]) * extent.x + abs(transform[1]) * extent.y + abs(transform[2]) * extent.z;
  return length(max(abs(transform * vec4(center, 1.0) - point) - reach, 0.0));
}

// Files put a lamp inside the small glowing mesh that stands for it, which then must not shade it.
bool isBulb(uint flags, mat4x3 transform, vec3 center, vec3 extent) {
  const float largestRadius = 0.3;
  return params.eyeOrBack.w != 0.0 && has(flags, MATERIAL_EMISSIVE | MATERIAL_UNLIT) &&
         length(mat3(transform) * extent) < largestRadius && distanceToBox(transform, center, extent, vec3(0.0)) == 0.0;
}

bool isBehindWalls(uint index, mat4 box) {
  uint cell = params.cells.at[index];
  if (cell == NO_INSTANCE) return false;
  vec4 portalRect = params.portalRects.at[cell];
  Footprint footprint = footprintOf(box);
  return STEREO ? portalRect.z < 0.0
                : any(greaterThan(max(footprint.first, portalRect.xy), min(footprint.last, portalRect.zw)));
}

// Sets the draw's clusters, and returns how many there are.
uint chooseLod(uint index, GpuMeshes mesh, mat4x3 transform, vec3 center, vec3 extent, inout uint flags) {
  float scale = sqrt(
      maxOf(vec3(dot(transform[0], transform[0]), dot(transform[1], transform[1]), dot(transform[2], transform[2]))));
  float distance = distanceToBox(transform, center, extent, STEREO ? params.camera : vec3(0.0));
  float allowed = params.lodError * (params.eyeOrBack.w != 0.0 ? distance : 1.0) / scale;
  uint lod = 0u;
  for (uint count = mesh.at[0].lodCount; lod + 1u < count && errorOf(mesh, lod + 1u) < allowed;) ++lod;

  // Just past a switch, the finer level is still drawn in some of the pixels.
  uint finest = lod;
  float error = errorOf(mesh, lod);
  if (lod > 0u && allowed < error * (1.0 + params.lodFade)) {
    finest = lod - 1u;
    flags |= DRAW_FADING;
    params.draws.at[index].coarseTriangle = mesh.at[0].lods[lod].firstTriangle;
    params.draws.at[index].coarseFraction = (allowed / error - 1.0) / params.lodFade;
  }
  uint first = mesh.at[0].lods[finest].firstCluster;
  params.draws.at[index].firstCluster = first;
  // The simplifier's error is a mean, which single triangles exceed.
  params.draws.at[index].geometricError = 2.0 * mesh.at[0].lods[lod].shapeError * scale;
  return mesh.at[0].lods[lod + 1u].firstCluster - first;
}

// Returns how many slots the instance needs.
uint prepare(uint index) {
  vec3 center = params.instances.at[index].center;
  vec3 extent = params.instances.at[index].extent;
  if (extent.x < 0.0) return 0u;
  FarPoint origin = params.instances.at[index].origin;
  precise vec3 offset = (origin.high - params.eye.high) + (origin.low - params.eye.low);
  mat3 axes = params.instances.at[index].axes;
  mat4x3 transform = mat4x3(axes[0], axes[1], axes[2], offset);
  mat4 clip = params.clipFromRelative * mat4(transform);
  mat4 box = boxInClip(clip, center, extent);
  if (CULL && (coversNoPixel(box) || (PORTALS && isBehindWalls(index, box)))) return 0u;

  GpuMeshes mesh = params.instances.at[index].mesh;
  uint material = params.instances.at[index].material;
  uint flags = mesh.at[0].flags | params.materials.at[material].flags;
  if (SHAPE_ONLY && isBulb(flags, transform, center, extent)) return 0u;
  if (determinant(axes) * params.handedness < 0.0) flags |= DRAW_MIRRORED;
  // Both sides of a face cast shadows, so a room is sealed. But from outside, the camera looks through the near side of
  // a shell whose faces look inwards, and then so does the light.
  if (SHAPE_ONLY && !(has(flags, MESH_INSIDE_OUT) && distanceToBox(transform, center, extent, params.camera) > 0.0))
    flags |= MATERIAL_DOUBLE_SIDED;
  uint clusters = chooseLod(index, mesh, transform, center, extent, flags);
  if (belongsToPhase(flags) && (!TEST_OCCLUSION || !isOccluded(box))) {
    flags |= DRAW_EARLY;
    enqueueBatches(index, clusters);
  }
  storeTransforms(params.draws, index, clip, transform);
  params.draws.at[index].vertices = params.instances.at[index].vertices;
  params.draws.at[index].indices = mesh.at[0].indices;
  storeFlagsAndMaterial(params.draws, index, flags, material);
  params.draws.at[index].mesh = mesh;
  return clusters;
}

void main() {
  uint index = INSTANCE_OF_THREAD(params.inView);
  if (index == NO_INSTANCE) return;
  uint own = prepare(index);
  storeUvec2(params.ranges, index, uvec2(0u, own));
  if (own != 0u) atomicOr(params.marks.at[index / 32u], 1u << (index % 32u));
}
