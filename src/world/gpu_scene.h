// The scene as shaders see it.
#ifndef KERARE_WORLD_GPU_SCENE_H
#define KERARE_WORLD_GPU_SCENE_H

#include "gpu/shared.h"
#include "scene/factors.h"
#include "scene/material_factors.h"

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
const uint MESH_LINES = 1u << 8;        // each "triangle" is a line, with the corners a, b, b
const uint MESH_POINTS = 1u << 9;       // or a point, with a, a, a
const uint MESH_INSIDE_OUT = 1u << 25;  // its faces look inwards, as a room's or an outline's do

// What a mesh is of a hierarchy, for which see hierarchy.h.
const uint PART_WHOLE = 0;  // it has none
const uint PART_BASE = 1;
const uint PART_CUT = 2;

struct GpuMesh {
  GpuClusters clusters;
  Words indices;
  FloatPairs uv1;
  uint flags;
  uint lodCount;
  GpuLod lods[MAX_LODS + 1];  // finest first; one more marks the end
  uint number;                // from 1 if it streams
  uint part;
  Words hierarchy;  // a GpuHierarchy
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
const uint TEXTURE_SPECULAR = 5;
const uint TEXTURE_SPECULAR_COLOR = 6;
const uint TEXTURE_CLEARCOAT = 7;
const uint TEXTURE_CLEARCOAT_ROUGHNESS = 8;
const uint TEXTURE_CLEARCOAT_NORMAL = 9;
const uint TEXTURE_SHEEN_COLOR = 10;
const uint TEXTURE_SHEEN_ROUGHNESS = 11;
const uint TEXTURE_TRANSMISSION = 12;
const uint TEXTURE_THICKNESS = 13;
const uint TEXTURE_DIFFUSE_TRANSMISSION = 14;
const uint TEXTURE_DIFFUSE_TRANSMISSION_COLOR = 15;
const uint TEXTURE_IRIDESCENCE = 16;
const uint TEXTURE_FILM_THICKNESS = 17;
const uint TEXTURE_ANISOTROPY = 18;
const uint TEXTURE_HEIGHT = 19;
const uint TEXTURE_DETAIL_COLOR = 20;
const uint TEXTURE_DETAIL_NORMAL = 21;
const uint TEXTURE_ROLES = 22;

// A material's texture is one word: the image (14 bits), its sampler (8), a sampler that reads one level only (8),
// and these.
const uint TEXTURE_UV1 = 1u << 30;
const uint TEXTURE_TRANSFORMED = 1u << 31;
const uint NO_TEXTURE = 0xffffffffu;

// A material's flags share a word with a mesh's.
const uint MATERIAL_DOUBLE_SIDED = 1u << 4;
const uint MATERIAL_CUT_OUT = 1u << 5;
const uint MATERIAL_EMISSIVE = 1u << 6;
// With the bit of the occlusion texture, the metallic-roughness one holds that in red. Without it, it holds the normal
// in red and alpha, and any occlusion is in the base colour's alpha.
const uint MATERIAL_PACKED = 1u << 7;
const uint MATERIAL_BLENDED = 1u << 10;
const uint MATERIAL_UNLIT = 1u << 11;
const uint MATERIAL_SPECULAR = 1u << 15;  // its index or its specular factors are not the usual ones
const uint MATERIAL_CLEARCOAT = 1u << 16;
const uint MATERIAL_SHEEN = 1u << 17;
const uint MATERIAL_IRIDESCENCE = 1u << 18;
const uint MATERIAL_ANISOTROPY = 1u << 19;
const uint MATERIAL_DIFFUSE_TRANSMISSION = 1u << 20;
const uint MATERIAL_TRANSMISSION = 1u << 21;
const uint MATERIAL_FROSTED = 1u << 22;
const uint MATERIAL_VOLUME = 1u << 23;
const uint MATERIAL_DISPERSION = 1u << 24;
const uint MATERIAL_FIRST_TEXTURE = 1u << 26;   // one bit for each core texture that it has,
const uint MATERIAL_EXTRA_TEXTURES = 1u << 31;  // and one for all the others

// What does not fit the G-buffer, and what is drawn as a layer over it.
const uint MATERIAL_LAYERED = MATERIAL_SPECULAR | MATERIAL_CLEARCOAT | MATERIAL_SHEEN | MATERIAL_IRIDESCENCE |
                              MATERIAL_ANISOTROPY | MATERIAL_DIFFUSE_TRANSMISSION;
const uint MATERIAL_TRANSPARENT = MATERIAL_BLENDED | MATERIAL_TRANSMISSION;

// No bit is left for these, so they are only in the constants that say what any material of the scene has, where they
// take the places of a mesh's flags.
const uint ANY_RELIEF = MESH_FLAT;
const uint ANY_DETAIL = MESH_COLORS;
const uint ANY_SPLAT_LAYERS = MESH_UV1;
const uint ANY_LEAVES = MESH_TANGENTS;

const uint MAX_PROFILES = 14;
const uint LEAF_PROFILE = 15;

// One of a material's layers. It lies where two pairs of ramps, over height and the cosine of the slope, are positive.
struct GpuSplatLayer {
  FloatPair lowScales, lowOffsets, highScales, highOffsets;
  WordPair maskAmount;  // a texture and a float
  WordPair colorNormalTextures;
  FloatPair perMetreNormalScale;
  FloatPair metallicRoughness;
  vec3 color;
  uint padding;
};
POINTER(GpuSplatLayers, GpuSplatLayer)

struct GpuMaterialExtras {
  MATERIAL_FACTORS(FACTOR_MEMBER)
  float ior;
  vec3 specularColor;
  vec3 sheenColor;
  vec3 absorption;
  vec3 diffuseTransmissionColor;
  float filmIor;
  vec2 filmThickness;
  float anisotropy;
  vec2 anisotropyRotation;
  uint profile;  // of its scattering, from 1; 0 for none
  uint hair;
};

struct GpuUvTransform {
  FloatPair u, v, offset;
};

struct GpuMaterial {
  FloatPair redGreen, blueAlpha;
  FloatPair metallicRoughness;
  FloatPair normalScaleOcclusionStrength;
  GpuSplatLayers splatLayers;
  Words shaderScene;       // a GpuShaderScene
  WordPairs shaderValues;  // two for each parameter
  uint shader;             // its number; 0 for none
  uint shaderTraits;
  uint splatLayerCount;
  float raggedPerMetre;  // the frequency of the noise on their borders
  float heightDepth;
  float translucency;
  vec3 emissive;
  float alphaCutoff;  // negative to dither
  uint flags;
  uint textures[TEXTURE_ROLES];
  uint changedAt;  // the revision of the materials
  GpuUvTransform uvTransforms[TEXTURE_ROLES];
  GpuMaterialExtras extras;
  uint padding[1 + FACTOR_COUNT(MATERIAL_FACTORS) % 2];
};
POINTER(GpuMaterials, GpuMaterial)

// A position as the sum of two floats, which keeps a millimetre at the distance of the Moon.
struct FarPoint {
  vec3 high, low;
};

const uint DEFORMED_BY_LEVEL = 1;  // its mesh lists only the levels that have been posed
const uint DEFORMED_CLOSED = 2;    // from outside, its front faces hide all the others
// The same word says who sees the instance.
const uint INSTANCE_CLEARANCE_SHIFT = 4;  // see Instance::rayClearance
const uint CLEARANCE_MASK = 1023;
const float CLEARANCE_STEP = 0.01f;
const uint INSTANCE_CASTS_NO_SHADOW = 1u << 15;
const uint INSTANCE_LAYERS_SHIFT = 16;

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
  uint settlesAt;  // it counts as moving until this revision
  uint deformed;
};
POINTER(GpuInstances, GpuInstance)

// Instances that are near each other.
const uint LEAF_INSTANCES = 64;
const uint NO_INSTANCE = 0xffffffffu;
struct GpuLeaf {
  uint instances[LEAF_INSTANCES];
};
POINTER(GpuLeaves, GpuLeaf)

SHARED_END

#endif
