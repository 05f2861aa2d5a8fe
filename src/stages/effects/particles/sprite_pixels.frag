#version 460
// Blends one sprite in. Alpha is premultiplied, so an additive sprite is one that covers nothing, and both kinds share
// a draw. Sprites fade before they cut into a surface (Lorach 2007, "Soft Particles").

#include "frame/bindless.glsl"
#include "frame/shader_calls.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/normal_map.glsl"
#include "shaderlib/packing.glsl"
#include "stages/effects/particles/flipbook.glsl"
#include "stages/effects/particles/params.h"

layout(constant_id = 0) const uint KEEP = KEEP_ALL;
layout(constant_id = 1) const bool LATE = false;
layout(constant_id = 2) const bool TEXTURED = false;
layout(constant_id = 3) const bool DETAILED = false;
PARAMS(DrawSpritesParams);
layout(location = 0) in vec4 tint;
layout(location = 1) in vec3 cornerDepth;
layout(location = 2) flat in uvec4 lookFrameLevelSoftness;
layout(location = 3) flat in uvec3 fogReactivitySprite;
#ifdef KERARE_SHADERS
layout(location = 4) flat in uint emitter;
#else
const uint emitter = 0u;
#endif
layout(location = 0) out vec4 color;
layout(location = 1) out vec4 aside;  // if early, the mask for TAA; if late, the haze's shift and its depth

// A `SpriteDetail`, but for its light. It is all 0 for a plain sprite.
struct Detail {
  uint motion, firstLit, secondLit;
  float strength, age;
};

Detail detailOf(uint look) {
  if (!DETAILED || !has(look, 1u << LOOK_DETAILED)) return Detail(0u, 0u, 0u, 0.0, 0.0);
  uvec2 images = words(params.details.at[fogReactivitySprite.z].textures);
  vec2 strengthAge = floats(params.details.at[fogReactivitySprite.z].strengthAge);
  return Detail(images.x, images.y & 0xffffu, images.y >> 16, strengthAge.x, strengthAge.y);
}

vec2 uvInFrame() { return cornerDepth.xy * vec2(0.5, -0.5) + 0.5; }

vec4 texelAt(uint image, vec2 uv, float level) {
  return textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(image - 1u)], samplers[SAMPLER_MIPS])), uv, level);
}

vec2 vectorOfTexel(vec4 texel) { return (texel.rg * 255.0 - 128.0) / 127.0; }

// Where to read the two frames that a sprite is between.
struct Frames {
  vec2 earlier, later;
  float fraction, level;
};

// With motion vectors, each of the two is moved to where its texels are now, so that they show one picture.
Frames framesOf(uint look, Detail detail, float level) {
  vec2 grid = toFloat(uvec2(look >> LOOK_COLUMNS, look >> LOOK_ROWS) & 63u);
  float frame = uintBitsToFloat(lookFrameLevelSoftness.y);
  float whole = floor(frame);
  Frames frames =
      Frames(inFlipbook(uvInFrame(), whole, grid), inFlipbook(uvInFrame(), whole + 1.0, grid), frame - whole, level);
  if (detail.motion == 0u || (look >> LOOK_BLEND & 3u) == BLEND_HAZE) return frames;
  vec2 since = vectorOfTexel(texelAt(detail.motion, frames.earlier, level)) * (detail.strength * frames.fraction);
  vec2 until = vectorOfTexel(texelAt(detail.motion, frames.later, level)) * (detail.strength * (1.0 - frames.fraction));
  frames.earlier = inFlipbook(saturate(uvInFrame() - since), whole, grid);
  frames.later = inFlipbook(saturate(uvInFrame() + until), whole + 1.0, grid);
  return frames;
}

vec4 texelBetween(uint image, Frames frames) {
  vec4 texel = texelAt(image, frames.earlier, frames.level);
  if (frames.fraction > 0.0) texel = mix(texel, texelAt(image, frames.later, frames.level), frames.fraction);
  return texel;
}

vec4 texelOf(uint look, Frames frames) {
  uint image = look & ((1u << LOOK_BLEND) - 1u);
  if (TEXTURED && image != 0u) return texelBetween(image, frames);
  vec2 offset = vec2(cornerDepth.x, has(look, 1u << LOOK_RIBBON) ? 0.0 : cornerDepth.y);
  return vec4(vec3(1.0), square(saturate(1.0 - dot(offset, offset))));
}

// The light of the sprite's six sides, as its normals or its six-way maps weigh them. The latter may give it its shape.
vec3 lightOfSides(uint look, Detail detail, Frames frames, inout float alpha) {
  vec4 first = texelBetween(detail.firstLit, frames);
  vec3 positive = first.rgb;
  vec3 negative;
  if (detail.secondLit != 0u) {
    negative = texelBetween(detail.secondLit, frames).rgb;
    if (!has(look, (1u << LOOK_BLEND) - 1u)) alpha = first.a;
  } else {
    vec3 normal = safeNormalize(normalOfTexel(first)) * vec3(1, 1, -1);
    positive = max(normal, 0.0) * normal;
    negative = min(normal, 0.0) * normal;
  }
  vec3 light = vec3(0.0);
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    uvec2 sides = words(params.details.at[fogReactivitySprite.z].sides[axis]);
    light += unpackSharedExponent(sides.x) * positive[axis] + unpackSharedExponent(sides.y) * negative[axis];
  }
  return light;
}

// How far haze shifts the picture, in pixels. A flow carries two patterns along, each of which starts again while the
// other shows (Vlachos 2010, "Water Flow in Portal 2").
vec2 shiftOfHaze(Detail detail) {
  if (detail.motion == 0u) return slopedNoise(vec3(4.0 * cornerDepth.xy + tint.r, tint.g)).yz * tint.b;
  vec4 flow = texelAt(detail.motion, uvInFrame(), 0.0);
  vec2 perSecond = vectorOfTexel(flow) * vec2(2.0, -2.0) * detail.strength;
  vec2 shift = vec2(0.0);
  [[unroll]] for (int i = 0; i < 2; ++i) {
    float cycles = detail.age + 0.5 * float(i);
    float seconds = fract(cycles) - 0.5;
    vec3 place = vec3(4.0 * (cornerDepth.xy - perSecond * seconds) + tint.r, 2.0 * floor(cycles) - float(i));
    shift += slopedNoise(place).yz * cos(PI * seconds);
  }
  return shift * (tint.b * flow.a);
}

// Changes the texel, and returns the light that the shader adds, as it is stored.
vec3 applySpriteShader(vec2 uv, mat2 cornerSteps, inout vec4 texel) {
  GpuShaderUse shader = params.shaders.at[emitter];
  GpuView view = params.view;
  vec2 pixel = uv * vec2(view.size);
  UserPoint point = loosePoint(params.eye + positionAt(view, pixel, cornerDepth.z), -view.forward,
                               -safeNormalize(rayAt(view, pixel)), uvInFrame(), params.time);
  point.local = vec3(cornerDepth.xy, 0.0);
  point.uvDx = cornerSteps[0] * vec2(0.5, -0.5);
  point.uvDy = cornerSteps[1] * vec2(0.5, -0.5);
  point.color.a = tint.a;
  point.values.x = oneOf(hash32(fogReactivitySprite.z + 1u));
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
  uint look = lookFrameLevelSoftness.x;
  Detail detail = detailOf(look);
  Frames frames = framesOf(look, detail, levelCutoff.x);
  vec4 texel = texelOf(look, frames);
  vec3 light = tint.rgb;
  if (detail.firstLit != 0u) light += lightOfSides(look, detail, frames, texel.a);
  vec3 glow = HAS_SHADERS ? applySpriteShader(uv, cornerSteps, texel) : vec3(0.0);
  alpha *= levelCutoff.y > 0.0 ? step(levelCutoff.y, texel.a) : texel.a;
  if (LATE && blend == BLEND_HAZE) {
    aside = vec4(shiftOfHaze(detail), min(cornerDepth.z / params.depthUnit, 6e4), 1.0) * alpha;
    return;
  }

  vec4 fog = vec4(unpackHalf2x16(fogReactivitySprite.x), unpackHalf2x16(fogReactivitySprite.y));
  color = vec4(light * texel.rgb, 0.0) * alpha;
  if (HAS_SHADERS) color.rgb += glow * alpha;
  if (blend == BLEND_ALPHA) {
    color += vec4(fog.rgb, 1.0) * alpha;
  } else if (params.hasSky == 0u && behind >= SKY_DEPTH) {
    // Over nothing, light needs coverage to be seen.
    color.a = min(maxOf(color.rgb), 1.0);
  }
  if (!LATE) aside = vec4(saturate(alpha * fog.a));
}
