// What users' shaders need of the scene.
#ifndef KERARE_WORLD_SHADER_SCENE_H
#define KERARE_WORLD_SHADER_SCENE_H

#include "world/gpu_scene.h"

SHARED_BEGIN

// A material's `shaderTraits`.
const uint SHADER_SURFACE = 1u;
const uint SHADER_COVERAGE = 2u;  // its surface function may change holes, or what is let through
const uint SHADER_SHADE = 4u;

// Materials point here, so that no pass needs a parameter for shaders that most scenes lack.
struct GpuShaderScene {
  GpuInstances instances;
  FloatPairs values;  // two for each instance
  float time;
  uint padding;
};
POINTER(GpuShaderScenes, GpuShaderScene)

// The shader of a decal or an emitter.
struct GpuShaderUse {
  WordPairs values;
  uint number;  // 0 for none
  uint end;     // of an emitter: one past its last sprite
};
POINTER(GpuShaderUses, GpuShaderUse)

SHARED_END

#endif
