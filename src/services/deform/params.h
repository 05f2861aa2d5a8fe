#ifndef KERARE_SERVICES_DEFORM_PARAMS_H
#define KERARE_SERVICES_DEFORM_PARAMS_H

#include "world/gpu_scene.h"

SHARED_BEGIN

const uint DEFORM_GROUP = 64;
const uint DEFORM_GROUPS_IN_A_ROW = 4096;

const uint NOT_CLOTH = 0xffffffffu;

// One mesh in one pose. The vertices of all jobs are counted in one run, and so are their clusters.
struct DeformJob {
  GpuRig rig;
  GpuMeshes mesh;       // at rest, with all its levels
  GpuMeshes posedMesh;  // which gets those from `level` on
  Words levelClusters;  // the `triangles` of the clusters after the full mesh's
  Words vertexOrder;    // of the vertices to pose, unless the level is 0
  GpuVertices rest, vertices;
  WordPairs fans;
  GpuOffsets particles;  // of a cloth,
  Words particleOf;      // and which is each vertex's
  uint firstVertex;      // a multiple of DEFORM_GROUP, so that a workgroup has one job
  uint vertexCount;
  uint level, posedVertices;
  uint firstCluster, clusterCount;
  uint firstJoint;
  uint firstMorph, morphCount;
  uint recomputesNormals;
  uint firstFreeParticle;  // NOT_CLOTH for any other mesh
  uint padding;
};
POINTER(DeformJobs, DeformJob)

struct DeformParams {
  DeformJobs jobs;
  FloatPairs joints;  // six for each 4x3 matrix
  WordPairs morphs;   // a target and its weight, which is not 0
  uint jobCount;
  uint padding;
};

SHARED_END

#endif
