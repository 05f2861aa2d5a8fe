#ifndef KERARE_STAGES_GBUFFER_BINS_GLSL
#define KERARE_STAGES_GBUFFER_BINS_GLSL

#include "frame/surfaces/triangle.glsl"
#include "shaderlib/math.glsl"
#include "world/shader_scene.h"

// The number of the shader that changes this pixel's surface; 0 for none.
uint shaderOf(GpuTriangles triangles, uvec2 idAndDepth) {
  if (idAndDepth.y == 0u) return 0u;
  uint material = findTriangle(triangles, idAndDepth.x).material;
  return has(triangles.materials.at[material].shaderTraits, SHADER_SURFACE) ? triangles.materials.at[material].shader
                                                                            : 0u;
}

#endif
