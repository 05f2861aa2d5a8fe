#ifndef KERARE_STAGES_DECALS_PARAMS_H
#define KERARE_STAGES_DECALS_PARAMS_H

#include "frame/camera/view.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/visibility.h"
#include "world/shader_scene.h"
#include "world/triangle_soup.h"

SHARED_BEGIN

struct GpuDecal {
  GpuSoupVertices corners;
  mat3 axes;  // of its mesh; a box has none, and reaches 1 from its middle
  FarPoint origin;
  vec4 color;
  vec4 factors;     // its fractions of colour and of roughness, its roughness, and the scale of its normals
  vec2 fade;        // from a cosine to how much shows: a scale and an offset
  vec2 texels;      // the size of its larger texture
  float halfDepth;  // of a mesh; 0 for a box
  uint textures;    // of colour and of normals, 16 bits each: in the bindless table, plus one
  uint layers;
};
POINTER(GpuDecals, GpuDecal)

POINTER(GpuRectangles, vec4)

struct DrawDecalsParams {
  GpuDecals decals;
  WordPairs triangles;  // in the order of drawing: a decal, and a triangle of its mesh
  GpuTriangles visible;
  WordPairs pixels;
  Words layers;              // of each instance
  GpuRectangles rectangles;  // of each box
  GpuShaderUses shaders;     // of each decal, if any has one
  GpuView view;
  GpuGBuffer gbuffer;
  FarPoint eye;
  float near;
  float footprint, mipNoise;  // as in GpuResolve
  ImageId depthRanges;
  uint count;
  float time;
};

struct MergeDecalsParams {
  GpuView view;
  GpuGBuffer gbuffer;
  ImageId color, detail;
};

SHARED_END

#endif
