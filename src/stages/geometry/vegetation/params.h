#ifndef KERARE_STAGES_VEGETATION_PARAMS_H
#define KERARE_STAGES_VEGETATION_PARAMS_H

#include "frame/air/wind.h"
#include "frame/surfaces/ground.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

const int CELL_SIDE = 16;  // places for a plant
const int CELL_PLANTS = CELL_SIDE * CELL_SIDE;
const int PLANT_GROUP = 64;
// Plants of one variant have the same tint and nearly the same rotation, so near ones can share their bent vertices.
const uint PLANT_VARIANTS = 5;
const float WIND_PERIOD = 1024.0f;  // seconds after which all repeats
const float THINNING_START = 0.4f;  // as a fraction of the distance at which none are left

struct GpuPlant {
  vec3 position;
  float scale;    // 0 where none grows
  vec2 rotation;  // a cosine and a sine
  uint variant;
  float rank;  // from 0 to 1: how late it is thinned out
};
POINTER(GpuPlants, GpuPlant)

struct PlantScatterParams {
  GpuGround ground;
  WordPairs cells;
  GpuPlants plants;
  vec2 heights, slopeCosines, scales;
  float spacing;
  uint seed;
  ImageId mask, holes;
};

struct GpuPlantVertex {
  FloatPair xy, zFlutter;
  FloatPair nextXy;  // where it is when its level gives way to the next
  WordPair nextZNormal;
  FloatPair uv;
  WordPair tangentColor;
};
POINTER(GpuPlantVertices, GpuPlantVertex)

// One part of a plant at one level, for all the plants of a cell or for one variant.
struct GpuPlantJob {
  GpuPlantVertices source;
  GpuVertices vertices, previous;
  GpuPlants plants;
  uint vertexCount;
  uint plantCountOrVariant;
  float nextLevelAt;  // metres from the eye
  uint alone;         // 1 if it is for the first of `plants` alone, which feels the wind where it stands
};
POINTER(GpuPlantJobs, GpuPlantJob)

struct PlantParams {
  GpuPlantJobs jobs;
  GpuWind field;
  vec3 eye;
  float reach;
  vec2 wind;  // its direction, times how far it moves a plant's top as a fraction of the height; with a field, the most
  vec2 times;  // now, and a frame ago
  float height;
  float variation;
  float bending;  // the same for each m/s of the field
  float elapsed;
};

SHARED_FUNCTION float variantAngle(uint variant) { return float(variant) * (6.2831853f / float(PLANT_VARIANTS)); }

SHARED_END

#endif
