#ifndef KERARE_STAGES_HAIR_PARAMS_H
#define KERARE_STAGES_HAIR_PARAMS_H

#include "frame/air/fog.h"
#include "frame/camera/reprojection.h"
#include "frame/light/lighting.h"
#include "frame/surfaces/data_targets.h"
#include "world/strands.h"

SHARED_BEGIN
#ifdef __cplusplus
using glm::mat4x3;
#endif

struct GpuHairPoint {
  FloatPair xy, zWidth;  // relative to the eye
};
POINTER(GpuHairPoints, GpuHairPoint)

// The strands of one hair that are drawn.
struct GpuStrands {
  GpuHairPoints points;
  uint count, pointsInAStrand;
};

struct PoseStrandsParams {
  GpuStrands strands;
  GpuGroom groom;
  Words box;  // this hair's part of GpuHairVolumes::boxes
  GpuHairVolume volume;
  mat4x3 relativeFromGroom;
  vec2 widths;  // at the root and the tip
  uint fitsBox, padding;
};

// A grid's sums are in these parts of a strand.
const float DENSITY_STEPS = 4096.0f;

struct HairDensityParams {
  GpuStrands strands;
  Words sums;
  WordPairs boxes;
  GpuHairVolume volume;
  float weight;  // how many of the strands that are drawn each of these stands for
  uint padding;
};

// Points are measured and shaded in images of this width.
const uint POINTS_IN_A_ROW = 2048;

// A segment with fewer strands before it is of the fringe, which is summed in layers. Deeper ones are the opaque core.
const float FRINGE_STRANDS = 1.0f;
const float HIDDEN_BEHIND_STRANDS = 6.0f;
const uint LIST_FRINGE = 0;
const uint LIST_CORE = 1;

struct GpuStrandLists {
  Words points;  // for each list, `capacity` places: twice a point's index, and 1 more if a segment starts there
  Words counts;
  uint capacity;
  uint padding;
};

// In pixels: depth and velocity are kept for cells.
const int HAIR_CELL = 4;

struct ListStrandsParams {
  GpuStrands strands;
  GpuStrandLists lists;
  GpuView view;
  GpuHairVolumes hair;
  GpuHairVolume volume;
  ImageId source;
  float near;
};

struct ShadeStrandsParams {
  GpuLighting lighting;
  GpuStrands strands;
  GpuStrandLists lists;
  GpuHairVolume volume;
  vec3 pigment, dye, tipDye;  // absorptions
  float variation, roughness;
  ImageId measured;
};

const uint FRINGE_LAYERS = 2;
const float LAYER_STEPS = 65536.0f;
const float BRIGHTEST_HAIR = 64.0f;

struct DrawStrandsParams {
  GpuStrands strands;
  GpuStrandLists lists;
  GpuHairPoints previous;
  Words cores;       // for each pixel of the area: reversed depth and colour
  Words fronts;      // for each cell: reversed depth with each half of the velocity
  WordPairs layers;  // red and green, then blue and optical depth
  GpuView view;
  GpuReprojection reprojection;
  ImageId shaded, depth;
  ivec2 low, size;  // of the area
  vec2 depths;      // between which the hair lies
  float near;
  float unit;  // the pre-exposed radiance of a stored 1, or 0 if the strands have not been shaded
  GpuFog fog;
  ImageId shafts;
  float leastCover;  // hair that covers less leaves a pixel the depth and the velocity of what is behind it
  GpuDataTargets targets;
  vec3 albedo;
  uint id;
};

SHARED_END

#ifndef __cplusplus

#include "shaderlib/lavapipe.glsl"

ivec2 texelOfIndex(uint index) { return ivec2(index % POINTS_IN_A_ROW, index / POINTS_IN_A_ROW); }
uint indexOfTexel(ivec2 texel) { return uint(texel.y) * POINTS_IN_A_ROW + uint(texel.x); }

uint strandOf(GpuStrands strands, uint point) { return divide(point, strands.pointsInAStrand); }

// Where a strand starts to look for others, so that it does not shade itself.
vec3 voxelAway(GpuHairVolume volume, vec3 position, vec3 direction) {
  return position + direction * (1.2 / (length(direction / volume.size) * float(HAIR_GRID)));
}

#endif
#endif
