// Reading a plant's vertices at rest.
#ifndef KERARE_STAGES_GEOMETRY_VEGETATION_PLANT_ACCESS_GLSL
#define KERARE_STAGES_GEOMETRY_VEGETATION_PLANT_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/geometry/vegetation/params.h"

struct PlantVertex {
  vec3 position, nextPosition;
  float flutter;
  uint packedNormal;
};

PlantVertex loadPlantVertex(GpuPlantVertices vertices, uint index) {
  vec2 zFlutter = floats(vertices.at[index].zFlutter);
  uvec2 nextZNormal = words(vertices.at[index].nextZNormal);
  return PlantVertex(vec3(floats(vertices.at[index].xy), zFlutter.x),
                     vec3(floats(vertices.at[index].nextXy), uintBitsToFloat(nextZNormal.x)), zFlutter.y,
                     nextZNormal.y);
}

uvec2 plantTangentAndColor(GpuPlantVertices vertices, uint index) { return words(vertices.at[index].tangentColor); }

#endif
