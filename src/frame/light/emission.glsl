// How a light sends out its light, for pixels and for rays alike.
#ifndef KERARE_FRAME_LIGHT_EMISSION_GLSL
#define KERARE_FRAME_LIGHT_EMISSION_GLSL

#include "frame/bindless.glsl"
#include "frame/light/light_access.glsl"
#include "frame/light/lights.h"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"

vec3 sampleCookie(uint image, uint how, vec2 uv, float uvPerPixel) {
  return textureGrad(nonuniformEXT(sampler2D(textures[nonuniformEXT(image)], samplers[how])), uv, vec2(uvPerPixel, 0.0),
                     vec2(0.0, uvPerPixel))
      .rgb;
}

vec3 sunCookie(GpuSun sun, vec3 position, float pixelSize) {
  vec2 uv = vec2(dot(position, sun.projectionU), dot(position, sun.projectionV)) + sun.projectionOffset;
  vec3 passed = sampleCookie(sun.projection - 1u, SAMPLER_TILED, uv, pixelSize * length(sun.projectionU));
  return mix(passed, vec3(1.0), saturate(position.y * sun.projectionFade.x + sun.projectionFade.y));
}

// What a spot's cone, a profile and a cookie let through towards a point.
vec3 emissionPattern(GpuLightList lights, uint index, uint flags, vec3 toLight, float angleOfPixel) {
  vec3 back = lights.at[index].back;
  float along = dot(toLight, back);
  vec3 pattern = vec3(1.0);
  if (has(flags, LIGHT_SPOT)) {
    vec2 cone = spotScaleAndOffset(lights, index);
    pattern *= square(saturate(along * cone.x + cone.y));
  }
  if (has(flags, LIGHT_PROFILE | LIGHT_PROJECTION) && pattern.x > 0.0) {
    vec3 right = lights.at[index].right;
    vec2 sideways = -vec2(dot(toLight, right), dot(toLight, cross(back, right)));
    if (has(flags, LIGHT_PROFILE)) {
      uint profile = lights.at[index].profile;
      vec2 size = vec2(textureSize(textures[nonuniformEXT(profile)], 0));
      vec2 angles = vec2(atan(sideways.y, sideways.x + 1e-20) * (0.5 / PI), atan(length(sideways), along) * (1.0 / PI));
      vec2 uv = (angles * (size - vec2(0, 1)) + 0.5) / size;
      pattern *=
          textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(profile)], samplers[SAMPLER_PANORAMA])), uv, 0.0).r;
    }
    if (has(flags, LIGHT_PROJECTION)) {
      float scale = 0.5 / (lights.at[index].halfSize.x * max(along, 1e-4));
      pattern *= sampleCookie(lights.at[index].projection, SAMPLER_MIPS, sideways * vec2(scale, -scale) + 0.5,
                              angleOfPixel * scale);
    }
  }
  return pattern;
}

vec3 towardsSun(GpuSun sun, vec2 random) {
  return normalize(sun.back + mat2x3(sun.right, sun.up) * sampleDisc(random) * sun.tanRadius);
}

// A point of a light, from its centre, as seen from the direction opposite to `toLight`.
vec3 pointOnLight(GpuLightList lights, uint index, uint flags, vec3 toLight, vec2 random) {
  if (!has(flags, LIGHT_RECTANGLE | LIGHT_CAPSULE))
    return mat2x3(basisAround(toLight)) * sampleDisc(random) * lights.at[index].radius;
  vec3 right = lights.at[index].right;
  vec3 up = has(flags, LIGHT_CAPSULE) ? safeNormalize(cross(toLight, right)) : cross(lights.at[index].back, right);
  return mat2x3(right, up) * ((2.0 * random - 1.0) * lights.at[index].halfSize);
}

#endif
