#version 460
// The share of each texel's light that is blocked, in four bands by how much it may be blurred.

#include "services/rays/ray_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/ground/params.h"

PARAMS(GroundRaysParams);
layout(location = 0) out vec4 bands;

float luxFrom(GpuGroundLamp lamp, vec3 position) {
  vec3 offset = lamp.position - position;
  float squared = max(dot(offset, offset), 1e-20);
  vec3 toLight = offset * inversesqrt(squared);
  float along = dot(toLight, lamp.back);
  float pattern = square(saturate(along * lamp.cone.x + lamp.cone.y)) * mix(1.0, max(along, 0.0), lamp.flatness);
  float window = saturate(1.0 - square(squared * lamp.inverseRangeSquared));
  return lamp.intensity * pattern * window * max(toLight.y, 0.0) / squared;
}

void main() {
  uvec2 texel = uvec2(FRAGMENT_PIXEL);
  uint texels = params.width * params.rows;
  uint index =
      indexIn(ivec2(texel.x, max(texel.y, params.firstRow) - params.firstRow), uvec2(params.width, params.rows));
  vec3 position = vec3(gl_FragCoord.x, 0.0, gl_FragCoord.y) * params.texelSize;
  vec4 blocked = vec4(0.0);
  for (uint i = 0u; i < params.raysPerTexel; ++i) {
    if (isMiss(params.hits, i * texels + index)) continue;
    GpuGroundSample aim = params.samples.at[groundSampleIndex(texel, i)];
    float lux = aim.weight;
    if (aim.lamp != GROUND_FAR_LIGHT) lux *= luxFrom(params.lamps[aim.lamp], position);
    float blur = hitDistance(params.hits, i * texels + index) * aim.spread / params.texelSize;
    float band = min(log2(max(blur / GROUND_FINEST_BLUR, 1.0)) / log2(GROUND_BLUR_RATIO), 3.0);
    blocked += lux * saturate(1.0 - abs(band - vec4(0.0, 1.0, 2.0, 3.0)));
  }
  // The lux are scaled to 1 under the model. Where no light falls, there is none to block.
  float total = params.farLux;
  for (uint i = 0u; i < params.lampCount; ++i) total += luxFrom(params.lamps[i], position);
  bands = blocked * (float(GROUND_PATTERN * GROUND_PATTERN) / max(total, 0.05));
}
