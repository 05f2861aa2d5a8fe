// Where a point lies in a light's shadow maps, for what has no surface to take a plane from.
#ifndef KERARE_FRAME_LIGHT_SHADOW_LOOKUP_GLSL
#define KERARE_FRAME_LIGHT_SHADOW_LOOKUP_GLSL

#include "frame/bindless.glsl"
#include "frame/light/cube_faces.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/lights.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

// All of these return a texel and a depth. What lies outside the maps gets this, which nothing blocks.
const vec3 BEYOND_MAPS = vec3(0.5, 0.5, 2.0);

vec3 inCascade(GpuShadowMaps maps, uint map, vec3 local, vec3 lift) {
  vec2 scaleHalfSize = mapScaleAndHalfSize(maps, map);
  vec2 depthScaleOffset = mapDepthScaleAndOffset(maps, map);
  local += lift / scaleHalfSize.x;
  vec2 texel = local.xy * scaleHalfSize.x + mapOffset(maps, map);
  bool inside = all(lessThan(abs(texel - mapCenter(maps, map)), vec2(scaleHalfSize.y - 2.0)));
  return inside ? vec3(texel, saturate(local.z * depthScaleOffset.x + depthScaleOffset.y)) : BEYOND_MAPS;
}

// `lift` moves the point by that many texels.
vec3 inSunMaps(GpuShadowMaps maps, GpuSun sun, vec3 position, vec3 lift) {
  vec4 squared = vec4(dot(position, position));
  float passed = dot(step(sun.cascadeEnds[0], squared) + step(sun.cascadeEnds[1], squared), vec4(1.0));
  uint last = sun.firstShadowMap + sun.cascades - 1u;
  uint map = min(sun.firstShadowMap + uint(roundToInt(passed)), last);
  mat3 axes = mat3(sun.right, -sun.up, sun.back);
  vec3 found = inCascade(maps, map, position * axes, lift * axes);
  // Cascades are fitted to surfaces, and may miss the air before them.
  if (found.z > 1.0 && map != last) found = inCascade(maps, last, position * axes, lift * axes);
  return found;
}

// `from` leads from the light to the point, which is moved `lift` texels towards it.
vec3 inLampMaps(GpuShadowMaps maps, GpuLightList lights, uint index, bool cube, vec3 from, float lift) {
  uint map = lights.at[index].firstShadowMap;
  mat3 axes = lampMapAxes(lights, index, cube, from, map);
  vec3 local = from * axes;
  float inverse = 1.0 / max(local.z, 1e-20);
  float scale = mapScale(maps, map);
  vec2 depthScaleOffset = mapDepthScaleAndOffset(maps, map);
  return vec3(local.xy * (inverse * scale) + mapOffset(maps, map),
              saturate(inverse * (1.0 + lift / scale) * depthScaleOffset.x + depthScaleOffset.y));
}

float shadowTest(ImageId depths, vec2 uvPerTexel, vec3 point) {
  return textureLod(sampler2DShadow(comparedImages[depths], shadowSamplers[SAMPLER_COMPARE]),
                    vec3(point.xy * uvPerTexel, point.z), 0.0);
}

#endif
