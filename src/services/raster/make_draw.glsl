// From an instance to its Draw for one view.
#ifndef KERARE_SERVICES_RASTER_MAKE_DRAW_GLSL
#define KERARE_SERVICES_RASTER_MAKE_DRAW_GLSL

#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/cull.glsl"
#include "services/raster/cut.glsl"
#include "shaderlib/math.glsl"

struct Placed {
  vec3 center, extent;
  mat4x3 transform;  // to positions relative to the eye
  mat4 clip;
  mat4 box;
};

Placed placeInView(GpuCullView view, GpuInstances instances, uint index) {
  vec3 center = instances.at[index].center;
  vec3 extent = instances.at[index].extent;
  FarPoint origin = instances.at[index].origin;
  precise vec3 offset = (origin.high - view.eye.high) + (origin.low - view.eye.low);
  mat3 axes = instances.at[index].axes;
  mat4x3 transform = mat4x3(axes[0], axes[1], axes[2], offset);
  mat4 clip = view.clipFromRelative * mat4(transform);
  return Placed(center, extent, transform, clip, boxInClip(clip, center, extent));
}

bool isMirrored(GpuCullView view, Placed placed) { return determinant(mat3(placed.transform)) * view.handedness < 0.0; }

// To the box along the world's axes that holds the instance.
float distanceToBox(Placed placed, vec3 point) {
  mat4x3 transform = placed.transform;
  vec3 extent = placed.extent;
  vec3 reach = abs(transform[0]) * extent.x + abs(transform[1]) * extent.y + abs(transform[2]) * extent.z;
  return length(max(abs(transform * vec4(placed.center, 1.0) - point) - reach, 0.0));
}

float errorOf(GpuMeshes mesh, uint lod, const bool shapeOnly) {
  return shapeOnly ? mesh.at[0].lods[lod].shapeError : mesh.at[0].lods[lod].error;
}

vec3 scalesOf(Placed placed) {
  return vec3(length(placed.transform[0]), length(placed.transform[1]), length(placed.transform[2]));
}

// In the mesh's units, at its nearest.
float allowedError(GpuCullView view, Placed placed) {
  float distance = distanceToBox(placed, STEREO ? view.camera : vec3(0.0));
  return view.lodError * (view.eyeOrBack.w != 0.0 ? distance : 1.0) / maxOf(scalesOf(placed));
}

// Sets the draw's clusters, and returns how many there are.
uint chooseLod(GpuCullView view, Draws draws, uint index, GpuMeshes mesh, Placed placed, const bool shapeOnly,
               inout uint flags) {
  float scale = maxOf(scalesOf(placed));
  float allowed = allowedError(view, placed);
  uint lod = 0u;
  for (uint count = mesh.at[0].lodCount; lod + 1u < count && errorOf(mesh, lod + 1u, shapeOnly) < allowed;) ++lod;

  // Just past a switch, the finer level is still drawn in some of the pixels.
  uint finest = lod;
  float error = errorOf(mesh, lod, shapeOnly);
  if (lod > 0u && allowed < error * (1.0 + view.lodFade)) {
    finest = lod - 1u;
    flags |= DRAW_FADING;
    draws.at[index].coarseTriangle = mesh.at[0].lods[lod].firstTriangle;
    draws.at[index].coarseFraction = (allowed / error - 1.0) / view.lodFade;
  }
  uint first = mesh.at[0].lods[finest].firstCluster;
  draws.at[index].firstCluster = first;
  // The simplifier's error is a mean, which single triangles exceed.
  draws.at[index].geometricError = 2.0 * mesh.at[0].lods[lod].shapeError * scale;
  return mesh.at[0].lods[lod + 1u].firstCluster - first;
}

void storeDraw(Draws draws, uint index, Placed placed, GpuMeshes mesh, GpuVertices vertices, uint flags,
               uint material) {
  storeTransforms(draws, index, placed.clip, placed.transform);
  draws.at[index].vertices = vertices;
  draws.at[index].indices = mesh.at[0].indices;
  storeFlagsAndMaterial(draws, index, flags, material);
  draws.at[index].mesh = mesh;
}

// Whether the mesh is the base of a hierarchy, and too coarse.
bool needsCut(GpuCullView view, GpuMeshes mesh, Placed placed, const bool shapeOnly) {
  if (!CUTS || mesh.at[0].part != PART_BASE) return false;
  return (shapeOnly ? HIERARCHY_OF(mesh).shapeError : HIERARCHY_OF(mesh).error) >=
         allowedError(view, placed) * view.cutShare;
}

// In place of `chooseLod`, `storeDraw` and `enqueueBatches`: leaves the clusters to cut_groups.comp.
void storeCutDraw(GpuCullView view, Draws draws, uint index, Placed placed, GpuMeshes base, uint flags, uint material,
                  RasterCountersPointer counters, GpuCutLists lists) {
  storeDraw(draws, index, placed, HIERARCHY_OF(base).cut, HIERARCHY_OF(base).cutVertices, flags, material);
  view.lodError *= view.cutShare;
  vec3 eye = inverse(mat3(placed.transform)) * ((STEREO ? view.camera : vec3(0.0)) - placed.transform[3]);
  vec3 scales = scalesOf(placed);
  CutTolerance tolerance = CutTolerance(vec3(0.0), vec3(0.0), allowedError(view, placed));
  // A mesh that is squashed flat has no eye in its own space.
  if (view.eyeOrBack.w != 0.0 && dot(abs(eye), vec3(1.0)) < 1e18) {
    tolerance.eye = eye;
    tolerance.perUnit = scales * (view.lodError / maxOf(scales));
  }
  // A pixel is as wide as `clipFromRelative` makes it. Single triangles are off by twice the mean, as in `chooseLod`,
  // but shading opens most groups while their shape is off by less than half of what is allowed.
  float pixelsPerUnit = 0.5 * view.size.y * length(vec3(transpose(view.clipFromRelative)[1]));
  draws.at[index].geometricError = -0.9 * view.lodError * pixelsPerUnit;
  uint place;
  ENQUEUE(counters.at[0].cuts, 1u, place)
  lists.cuts.at[place] = GpuCut(tolerance, index, 0u);
  draws.at[index].firstCluster = place;
}

#endif
