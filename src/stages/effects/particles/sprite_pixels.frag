#version 460
// Blends one sprite in. Alpha is premultiplied, so an additive sprite is one that covers nothing, and both kinds share
// a draw. Sprites fade before they cut into a surface (Lorach 2007, "Soft Particles").

#include "frame/bindless.glsl"
#include "frame/shader_calls.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/particles/flipbook.glsl"
#include "stages/effects/particles/params.h"

layout(constant_id = 0) const uint KEEP = KEEP_ALL;
layout(constant_id = 1) const bool LATE = false;
layout(constant_id = 2) const bool TEXTURED = false;
PARAMS(DrawSpritesParams);
layout(location = 0) in vec4 tint;
layout(location = 1) in vec3 cornerDepth;
layout(location = 2) flat in uvec4 lookFrameLevelSoftness;
layout(location = 3) flat in uvec2 fogReactivity;
#ifdef KERARE_SHADERS
layout(location = 4) flat in uvec2 emitterSprite;
#else
const uvec2 emitterSprite = uvec2(0u);
#endif
layout(location = 0) out vec4 color;
layout(location = 1) out vec4 aside;  // if early, the mask for TAA; if late, the haze's shift and its depth

vec4 texelOf(uint look, float level) {
  uint image = look & ((1u << LOOK_BLEND) - 1u);
  if (!TEXTURED || image == 0u) {
    vec2 offset = vec2(cornerDepth.x, has(look, 1u << LOOK_RIBBON) ? 0.0 : cornerDepth.y);
    return vec4(vec3(1.0), square(saturate(1.0 - dot(offset, offset))));
  }
  vec2 grid = toFloat(uvec2(look >> LOOK_COLUMNS, look >> LOOK_ROWS) & 63u);
  vec2 uv = cornerDepth.xy * vec2(0.5, -0.5) + 0.5;
  float frame = uintBitsToFloat(lookFrameLevelSoftness.y);
  vec4 sum = vec4(0.0);
  for (float whole = floor(frame); whole < frame + 1.0; ++whole) {
    sum += textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(image - 1u)], samplers[SAMPLER_MIPS])),
                      inFlipbook(uv, whole, grid), level) *
           (1.0 - abs(frame - whole));
  }
  return sum;
}

// Changes the texel, and returns the light that the shader adds, as it is stored.
vec3 applySpriteShader(vec2 uv, mat2 cornerSteps, inout vec4 texel) {
  GpuShaderUse shader = params.shaders.at[emitterSprite.x];
  GpuView view = params.view;
  vec2 pixel = uv * vec2(view.size);
  UserPoint point = loosePoint(params.eye + positionAt(view, pixel, cornerDepth.z), -view.forward,
                               -safeNormalize(rayAt(view, pixel)), cornerDepth.xy * vec2(0.5, -0.5) + 0.5, params.time);
  point.local = vec3(cornerDepth.xy, 0.0);
  point.uvDx = cornerSteps[0] * vec2(0.5, -0.5);
  point.uvDy = cornerSteps[1] * vec2(0.5, -0.5);
  point.color.a = tint.a;
  point.values.x = oneOf(hash32(emitterSprite.y + 1u));
  point.footprint = pixelSizeAt(view, cornerDepth.z);
  UserSurface surface = plainSurface(texel, point.normal, 1.0);
  runSurfaceShader(shader.number, shader.values, point, surface);
  texel = boundedTo(vec4(surface.color, surface.opacity), 1.0);
  return boundedTo(surface.emission * params.preExposure, 6e4);
}

void main() {
  mat2 cornerSteps = HAS_SHADERS ? mat2(dFdx(cornerDepth.xy), dFdy(cornerDepth.xy)) : mat2(0.0);
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  float behind = nearest(params.depth, uv).x;
  float alpha = tint.a * saturate(min(behind - cornerDepth.z, 1e18) * uintBitsToFloat(lookFrameLevelSoftness.w));
  if (KEEP != KEEP_ALL && (cornerDepth.z < nearest(params.layerDepth, uv).x) != (KEEP == KEEP_BEFORE_LAYERS))
    alpha = 0.0;
  color = aside = vec4(0.0);
  if (alpha == 0.0) return;

  uint blend = lookFrameLevelSoftness.x >> LOOK_BLEND & 3u;
  vec2 levelCutoff = unpackHalf2x16(lookFrameLevelSoftness.z);
  vec4 texel = texelOf(lookFrameLevelSoftness.x, levelCutoff.x);
  vec3 glow = HAS_SHADERS ? applySpriteShader(uv, cornerSteps, texel) : vec3(0.0);
  alpha *= levelCutoff.y > 0.0 ? step(levelCutoff.y, texel.a) : texel.a;
  if (LATE && blend == BLEND_HAZE) {
    vec2 shift = slopedNoise(vec3(4.0 * cornerDepth.xy + tint.r, tint.g)).yz * tint.b;
    aside = vec4(shift, min(cornerDepth.z / params.depthUnit, 6e4), 1.0) * alpha;
    return;
  }

  vec4 fog = vec4(unpackHalf2x16(fogReactivity.x), unpackHalf2x16(fogReactivity.y));
  color = vec4(tint.rgb * texel.rgb, 0.0) * alpha;
  if (HAS_SHADERS) color.rgb += glow * alpha;
  if (blend == BLEND_ALPHA) {
    color += vec4(fog.rgb, 1.0) * alpha;
  } else if (params.hasSky == 0u && behind >= SKY_DEPTH) {
    // Over nothing, light needs coverage to be seen.
    color.a = min(maxOf(color.rgb), 1.0);
  }
  if (!LATE) aside = vec4(saturate(alpha * fog.a));
}
