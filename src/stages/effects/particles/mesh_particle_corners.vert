#version 460
// One instance for each particle. Its light is a mean and a direction, which make the first two bands of irradiance.

#include "shaderlib/math.glsl"
#include "stages/effects/particles/flipbook.glsl"
#include "stages/effects/particles/params.h"

PARAMS(DrawMeshesParams);
layout(location = 0) out vec4 tint;
layout(location = 1) out vec3 uvDepth;

void main() {
  GpuView view = params.view;
  MeshParticle particle = params.posed.at[params.order.at[gl_InstanceIndex]];
  GpuSoupVertex corner = params.corners.at[gl_VertexIndex];
  vec3 viewPosition = (particle.position + particle.axes * corner.position) * axesOf(view);
  gl_Position = clipOf(view, viewPosition, params.near);
  float shade = max(1.0 + 2.0 * dot(particle.lean, safeNormalize(particle.axes * corner.normal)), 0.0);
  tint = vec4(min(particle.reflected * shade + particle.emitted, 6e4), 1.0) * corner.color;
  uvDepth = vec3(inFlipbook(corner.uv, particle.frame, params.grid), viewPosition.z);
}
