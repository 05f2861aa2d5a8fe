#version 460
// Deferred lighting, and the sky where there is no surface.

#include "stages/common/brdf.glsl"
#include "stages/common/environment.glsl"
#include "stages/common/gbuffer.glsl"
#include "stages/shade/params.h"

layout(constant_id = 0) const bool PANORAMA = false;
layout(constant_id = 1) const uint SKY = SKY_NONE;
PARAMS(ShadeParams);
layout(location = 0) out vec4 color;

vec3 sky() {
  if (!PANORAMA) return params.environment.scale;
  vec3 direction = axesOf(params.view) * vec3(planeAt(params.view, gl_FragCoord.xy) * params.view.perspective, 1.0);
  if (SKY == SKY_SHARP) return sharpEnvironment(params.environment, direction);
  return blurredEnvironment(params.environment, direction, params.skyBlur) * params.skyBrightness;
}

vec3 shade(Surface surface) {
  Lobes lobes = lobesOf(surface, params.environment.brdfTable);
  vec3 diffuse = params.environment.scale;
  vec3 specular = diffuse;
  if (PANORAMA) {
    float alpha = square(surface.roughness);
    vec3 dominant =
        mix(surface.normal, reflect(-surface.toEye, surface.normal), (1.0 - alpha) * (sqrt(1.0 - alpha) + alpha));
    diffuse = diffuseEnvironment(params.environment, surface.normal);
    specular = blurredEnvironment(params.environment, dominant, surface.roughness);
  }
  vec3 sum = surface.emission + (diffuse * lobes.diffuse + specular * lobes.specular) * surface.occlusion;
  for (uint i = 0u; i < params.lights.count; ++i) {
    GpuLight light = params.lights.list.at[i];
    vec3 offset = light.isSun != 0u ? light.position : light.position - surface.position;
    float squared = max(dot(offset, offset), 1e-20);
    vec3 toLight = offset * inversesqrt(squared);
    float window = light.isSun != 0u ? 1.0 : saturate(1.0 - square(squared * light.inverseRangeSquared));
    float cone = square(saturate(dot(toLight, light.axis) * light.coneScale + light.coneOffset));
    sum += reflected(surface, lobes, toLight, 0.0) * light.intensity * (window * cone / squared);
  }
  return sum;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float depth = fetch(params.gbuffer.depth, pixel).x;
  color = vec4(0.0);
  if (depth < SKY_DEPTH) {
    color = vec4(shade(unpackSurface(fetchWords(params.gbuffer.surface, pixel), params.gbuffer.emissionUnit,
                                     params.view, gl_FragCoord.xy, depth)),
                 1.0);
  } else if (SKY != SKY_NONE) {
    color = vec4(sky(), 1.0);
  }
  color.rgb = min(color.rgb * params.preExposure, params.brightest);
}
