#ifndef KERARE_SERVICES_DEFORM_VERTEX_SHADERS_H
#define KERARE_SERVICES_DEFORM_VERTEX_SHADERS_H

#include "world/gpu_scene.h"

SHARED_BEGIN

// One mesh in one pose.
struct VertexShaderJob {
  GpuVertices vertices;
  Words vertexOrder;  // of those that have been posed, if `ordered`
  uint ordered;
  uint count;
  uint instance;
  float time, reach;
  uint padding;
};
POINTER(VertexShaderJobs, VertexShaderJob)

struct ShadeVerticesParams {
  VertexShaderJobs jobs;
  WordPairs groups;  // for each workgroup: its job, and its first vertex in that
  GpuMaterials materials;
  Words shaderScene;
  uint groupCount;
  uint padding;
};

SHARED_END

#endif
