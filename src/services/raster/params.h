#ifndef KERARE_SERVICES_RASTER_PARAMS_H
#define KERARE_SERVICES_RASTER_PARAMS_H

#include "frame/surfaces/visibility.h"

SHARED_BEGIN

const uint INSTANCE_GROUP = 64;
const uint BATCH_CLUSTERS = 64;

// A queue's items are spread over a grid of workgroups this wide, since one dimension holds only 65,535.
const uint QUEUE_WIDTH = 256;
const uint QUEUE_ROWS = 65535;

// The arguments of a dispatch with a workgroup for each item, and how many items there are.
struct Queue {
  uvec3 groups;
  uint count;
};

// The arguments of a draw.
struct TriangleList {
  uint vertices, instances, firstVertex, firstInstance;
};
POINTER(TriangleLists, TriangleList)

const uint LIST_SOLID = 0;
const uint LIST_MASKED = 1;   // some of their pixels may be left out
const uint LIST_TINTING = 2;  // transparent casters of shadows
const uint LIST_KINDS = 3;

struct RasterCounters {
  TriangleList large[2];
  Queue batches;
  Queue clusters;
  Queue cuts;
  uint openGroups;
  uint padding;
};
POINTER(RasterCountersPointer, RasterCounters)

// The farthest depth of each block of pixels. Level l has blocks of 2^(l + PYRAMID_SHIFT) a side.
const uint PYRAMID_SHIFT = 2;

struct GpuPyramid {
  Floats depths;
  uint pitch;
  uint tall;  // a power of two; level l starts at row tall - (tall >> l) + l
};

// The leaves of the hierarchy that a view reaches.
struct GpuLeafList {
  GpuLeaves leaves;
  Words indices;
  uint count;
  uint padding;
};

// For each room: the first and the last pixel through which it shows.
POINTER(GpuPortalRects, vec4)

struct GpuCullView {
  mat4 clipFromRelative;
  FarPoint eye;
  vec4 eyeOrBack;    // homogeneous: the eye in perspective, otherwise the direction towards it
  vec3 camera;       // relative to the eye, which for a shadow is the light's
  float handedness;  // of the view's axes
  vec2 size;
  vec2 scissorLow, scissorHigh;
  float lodError;  // in metres at a distance of 1, or at any without perspective
  float lodFade;   // the relative distance over which two levels are blended
  float cutShare;  // of that error, which the cut of a hierarchy may have
  uint padding;
};

struct GpuRasterView {
  vec2 halfSize;  // in steps of the subpixel grid
  ivec2 scissorLow, scissorHigh;
  uint firstPixel;                 // where those of the scissor begin in their buffer
  uint firstList;                  // of large triangles, which has one of each kind after it
  uint firstLarge, largeCapacity;  // the room of each of those in its buffer
};

// Which instances a shadow map draws. Transparent ones count as moving, since their tint depends on all that is opaque.
const uint CASTERS_STILL = 1;
const uint CASTERS_MOVING = 2;
const uint CASTERS_ONLY_SEEN = 4;  // of those that have just moved, only the ones whose shadow the camera may see

// A faint shadow's outline may be off by up to so many times the usual error, in inverse proportion to its contrast.
const float MOST_FAINT_ERROR = 4.0F;

// One of the shadow maps that are drawn together.
struct GpuShadowView {
  GpuCullView cull;
  GpuRasterView raster;
  ivec2 origin;  // in its atlas
  uint casters;
  float deformedLodError;  // in place of the view's
  mat4 cameraFromMap;      // from clip space to clip space
  float farthest;          // the depth beyond which nothing takes a shadow
  float lookupReach;       // in texels
  float clearance;         // what is farther than this from the light is not cut by the near plane
  float faintBeyond;       // the distance from a lamp beyond which a moving shadow shows only faintly, or 0
};
POINTER(GpuShadowViews, GpuShadowView)

// A draw of a shadow map is an instance in one view. Draws and their slots are numbered as they come.
struct GpuCaster {
  uint instance, view, clusters;
};
POINTER(GpuCasters, GpuCaster)

// The error that a view allows, in a mesh's units: `least`, or the length of the way from the eye times `perUnit`.
struct CutTolerance {
  vec3 eye, perUnit;
  float least;
};

// What a draw shows of a hierarchy.
struct GpuCut {
  CutTolerance tolerance;
  uint draw, firstGroup;
};
POINTER(GpuCuts, GpuCut)

struct GpuCutLists {
  GpuCuts cuts;
  Words groups;  // the `clusters` of the open groups' nodes
};

struct CutParams {
  GpuCutLists lists;
  Draws draws;
  WordPairs ranges;
  GpuCasters casters;
  WordPairs batches;
  RasterCountersPointer counters;
  Words overflow;
  uint groupCapacity;
  uint longestCut;  // in groups
};

struct CullParams {
  GpuCullView view;
  mat4 pyramidFromClip;  // to the clip space of the frame that the pyramid is from
  GpuPyramid pyramid;
  Floats pixels;  // the visibility buffer of the pyramid's frame
  GpuLeafList inView;
  Words marks;  // a bit for each instance that has slots
  Words cells;  // for each instance: its room
  GpuPortalRects portalRects;
  GpuInstances instances;
  GpuMaterials materials;
  Draws draws;
  WordPairs ranges;  // for each instance: its first slot within its group, and how many it has
  Words groupSlots;  // for each group of instances: how many slots, and after the scan its first
  WordPairs slots;
  WordPairs batches;  // an instance, and the first of its clusters in the batch
  Words clusters;     // the slots to rasterize
  RasterCountersPointer counters;
  Words overflow;
  GpuCutLists cuts;
  uint instanceRows;
  uint slotCapacity;
  vec3 eyeSpread;  // in stereo, the eyes are this far to each side of `camera`
  uint layers;
  vec4 mirror;  // a plane in clip space, behind which nothing shows
};

struct CullCastersParams {
  GpuShadowViews views;
  GpuLeafList inView;  // those of every view
  Words viewOfLeaf;
  GpuInstances instances;
  GpuMaterials materials;
  Draws draws;
  GpuCasters casters;  // for each draw
  Words drawCount;
  WordPairs batches;
  WordPairs slots;  // only of the clusters to rasterize
  RasterCountersPointer counters;
  Words overflow;
  GpuCutLists cuts;
  uint slotCapacity;
  uint revision;       // the world's
  GpuPyramid pyramid;  // the camera's, of this frame
  vec2 cameraSize;     // 0 without one
};

// What a rasterized pixel does.
const uint SINK_VISIBILITY = 0;     // one 64-bit maximum of depth and id
const uint SINK_DEPTH_OF_PAIR = 1;  // without those: first the maximum of depth,
const uint SINK_ID_OF_PAIR = 2;     // and in a second round the maximum id among the triangles at that depth
const uint SINK_DEPTH = 3;          // depth alone, in a shadow map
const uint SINK_LAYERS = 4;         // a link in the pixel's list, unless it is hidden
const uint SINK_COUNT = 5;          // one more in the pixel's count, hidden or not
const uint SINK_SILHOUETTES = 6;    // a bit in its object's silhouette, hidden or not

// A bit for each pixel of a rectangle, row by row with no gaps.
struct GpuSilhouette {
  uvec2 origin, size;
  uint firstWord;
  uint padding;
};
POINTER(GpuSilhouettes, GpuSilhouette)

struct RasterParams {
  GpuTriangles triangles;
  GpuRasterView view;  // shadow maps have the next two in its place
  GpuShadowViews views;
  GpuCasters casters;
  Words clusters;
  Words large[LIST_KINDS];
  TriangleLists lists;
  RasterCountersPointer counters;
  Words overflow;
  WordPairs pixels;
  GpuLayers layers;
  Words layerCount;
  GpuSilhouettes silhouettes;  // for each instance
  uint layerCapacity;
  ImageId opaqueDepth;
  vec2 atlasSize;
  int largestSmall;   // the most pixels in the bounds of a triangle that compute draws
  int largestMasked;  // the same for one with an alpha mask
  float footprint;
  float noiseOffset;
  vec4 mirror;  // the same plane, for a pixel's column and row and its depth in clip space
};

struct FarthestSamplesParams {
  WordPairs pixels;
  uvec2 size;
  ImageId ids, depths;
};

struct MoveDrawsParams {
  mat4 clipFromRelative;
  GpuLeafList inView;
  Draws draws;
  WordPairs ranges;
  vec3 shift;  // the old eye, relative to the new
  uint padding;
};

struct PyramidParams {
  GpuPyramid pyramid;
  Words pixels;
  uvec2 sourceSize;
  uint level;
  uint padding;
};

SHARED_END

#ifndef __cplusplus

// A workgroup takes a leaf, and each of its threads an instance.
#define ITEM_OF_WORKGROUP (gl_WorkGroupID.y * QUEUE_WIDTH + gl_WorkGroupID.x)
#define INSTANCE_OF_THREAD(list) instanceOf(list, ITEM_OF_WORKGROUP, gl_LocalInvocationIndex)
uint instanceOf(GpuLeafList list, uint item, uint lane) {
  return item < list.count ? list.leaves.at[list.indices.at[item]].instances[lane] : NO_INSTANCE;
}

#endif
#endif
