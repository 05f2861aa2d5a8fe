// The scene as shaders see it.
#ifndef KERARE_WORLD_GPU_SCENE_H
#define KERARE_WORLD_GPU_SCENE_H

#include "gpu/shared.h"

SHARED_BEGIN

struct GpuVertex {
  FloatPair xy;
  WordPair zNormal;  // a float; an octahedral direction, 16 bits each
  FloatPair uv;
  WordPair tangentColor;  // an octahedral direction whose lowest bit is set if mirrored; RGBA8 with RGB square-rooted
};
POINTER(GpuVertices, GpuVertex)

const uint CLUSTER_BITS = 6;
const uint CLUSTER_TRIANGLES = 1u << CLUSTER_BITS;

// Neighbouring triangles that are culled together.
struct GpuCluster {
  vec3 center;
  vec3 extent;
  uint cone;       // the axis and the cutoff of their normals, as four signed bytes
  uint triangles;  // the first one, shifted up by CLUSTER_BITS, and one less than their count
};
POINTER(GpuClusters, GpuCluster)
const uint CONE_OF_ALL_DIRECTIONS = 127u << 24;

struct GpuLod {
  uint firstCluster;
  uint firstTriangle;
  float error;       // how far its shape, texture or shading has moved, in the mesh's units
  float shapeError;  // the same for its shape alone
};

const uint MAX_LODS = 15;
const uint MESH_FLAT = 1u << 0;
const uint MESH_COLORS = 1u << 1;
const uint MESH_UV1 = 1u << 2;
const uint MESH_TANGENTS = 1u << 3;
const uint MESH_LINES = 1u << 8;   // each "triangle" is a line, with the corners a, b, b
const uint MESH_POINTS = 1u << 9;  // or a point, with a, a, a

struct GpuMesh {
  GpuClusters clusters;
  Words indices;
  FloatPairs uv1;
  uint flags;
  uint lodCount;
  GpuLod lods[MAX_LODS + 1];  // finest first; one more marks the end
};
POINTER(GpuMeshes, GpuMesh)

// Four of the joints that move a vertex, 16 bits each, and their weights.
struct GpuInfluences {
  WordPair joints;
  FloatPair weights[2];
};
POINTER(GpuInfluenceSets, GpuInfluences)
POINTER(GpuOffsets, vec3)

// What deforms a mesh.
struct GpuRig {
  GpuInfluenceSets influences;  // set after set
  GpuOffsets offsets;           // target after target: those of all positions, then of normals, then of tangents
  uint influenceSets;
  uint offsetKinds;  // 1 for positions alone, 2 with normals, 3 with tangents too
};

const uint TEXTURE_BASE_COLOR = 0;
const uint TEXTURE_METALLIC_ROUGHNESS = 1;
const uint TEXTURE_NORMAL = 2;
const uint TEXTURE_OCCLUSION = 3;
const uint TEXTURE_EMISSIVE = 4;
const uint TEXTURE_ROLES = 5;

// A material's texture is one word: the image (14 bits), its sampler (8), a sampler that reads one level only (8),
// and these.
const uint TEXTURE_UV1 = 1u << 30;
const uint TEXTURE_TRANSFORMED = 1u << 31;

// A material's flags share a word with a mesh's.
const uint MATERIAL_DOUBLE_SIDED = 1u << 4;
const uint MATERIAL_MASKED = 1u << 5;
const uint MATERIAL_EMISSIVE = 1u << 6;
const uint MATERIAL_PACKED_OCCLUSION = 1u << 7;  // the metallic-roughness texture holds occlusion too
const uint MATERIAL_FIRST_TEXTURE = 1u << 16;    // one bit for each texture that it has

struct GpuUvTransform {
  FloatPair u, v, offset;
};

struct GpuMaterial {
  FloatPair redGreen, blueAlpha;
  FloatPair metallicRoughness;
  FloatPair normalScaleOcclusionStrength;
  vec3 emissive;
  float alphaCutoff;
  uint flags;
  uint textures[TEXTURE_ROLES];
  GpuUvTransform uvTransforms[TEXTURE_ROLES];
  uint changedAt, padding;  // the revision of the materials
};
POINTER(GpuMaterials, GpuMaterial)

// A position as the sum of two floats, which keeps a millimetre at the distance of the Moon.
struct FarPoint {
  vec3 high, low;
};

struct GpuInstance {
  GpuMeshes mesh;
  GpuVertices vertices;
  GpuVertices previousVertices;  // before the change at `changedAt`; the same as `vertices` unless that deformed them
  mat3 axes;
  FarPoint origin;
  vec3 center, extent;  // bounds before the transform; a negative extent marks an unused row
  uint material;
  // The transform before the latest change, which the world made at revision `changedAt`.
  mat3 previousAxes;
  vec3 previousOffset;
  uint changedAt;
  uint node;
};
POINTER(GpuInstances, GpuInstance)

SHARED_END

#endif
