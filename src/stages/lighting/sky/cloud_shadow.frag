#version 460
// How much of the light comes straight through the clouds, for each place on their base.

#include "shaderlib/color.glsl"
#include "stages/lighting/sky/cloud_density.glsl"

PARAMS(CloudShadowParams);
layout(location = 0) out vec4 passed;

void main() {
  const float steps = 24.0;
  GpuClouds clouds = params.clouds;
  vec3 stride = vec3(params.slope.x, 1.0, params.slope.y) * (clouds.thickness / steps);
  vec3 at = vec3(gl_FragCoord.x, 0.0, gl_FragCoord.y) * (CLOUD_TILE / float(CLOUD_SHADOW_SIDE)) + 0.5 * stride;
  float depth = 0.0;
  for (float i = 0.0; i < steps && depth < 9.0; ++i, at += stride)
    depth += cloudDensity(clouds, at, cloudEnvelope(clouds, at), true) * clouds.extinction * length(stride);
  passed = vec4(encodeSrgb(vec3(exp(-depth))), 1.0);
}
