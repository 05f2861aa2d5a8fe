#version 460
// Mesh particles are opaque, and join the depth that fog, sprites and the camera read.

#include "frame/bindless.glsl"
#include "stages/effects/particles/mesh_depth.glsl"
#include "stages/effects/particles/params.h"

PARAMS(DrawMeshesParams);
layout(location = 0) in vec4 tint;
layout(location = 1) in vec3 uvDepth;
layout(location = 0) out vec4 color;
layout(location = 1) out float mask;
layout(location = 2) out float depth;

void main() {
  color = tint;
  if (params.image != 0u) color *= texture(sampler2D(textures[params.image - 1u], samplers[SAMPLER_TILED]), uvDepth.xy);
  if (color.a < params.cutoff || uvDepth.z < params.near) discard;
  color.a = 1.0;
  mask = 0.5;
  depth = uvDepth.z;
  gl_FragDepth = meshParticleDepth(depth, params.depthUnit);
}
