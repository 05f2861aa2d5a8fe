// The functions by which a pass's shader reads the frame. The host binds only what the shader names.
#ifndef KERARE_STAGES_SHADER_PASSES_PASS_INPUTS_GLSL
#define KERARE_STAGES_SHADER_PASSES_PASS_INPUTS_GLSL

#include "frame/bindless.glsl"
#include "frame/shader_calls.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/triangle.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/shader_passes/params.h"

PARAMS(ShaderPassParams);

UserPixel userPixelOf(ivec2 index) {
  vec2 size = vec2(params.size);
  return UserPixel(index, (vec2(index) + 0.5) / size, size, GpuShaderScenes(params.shaderScene).at[0].time,
                   params.frame);
}

// Of the view, which may have fewer than the picture.
ivec2 texelAt(vec2 uv) {
  return min(texelContaining(boundedTo(uv.xyxy, 1.0).xy * vec2(params.view.size)), ivec2(params.view.size) - 1);
}

vec4 userColorAt(vec2 uv) {
  if (!has(params.inputs, PASS_COLOR)) return vec4(0.0);
  return withoutOverflow(bilinear(params.color, uv)) * vec4(vec3(params.colorUnit), 1.0);
}

float userDepthAt(vec2 uv) { return fetch(params.depth, texelAt(uv)).x; }

vec3 userNormalAt(vec2 uv) {
  uvec4 stored = fetchWords(params.surface, texelAt(uv));
  return stored == uvec4(0u) ? vec3(0.0) : unpackDirection(stored.y, 12u);
}

vec3 userPositionAt(vec2 uv) {
  return params.eye + positionAt(params.view, vec2(texelAt(uv)) + 0.5, min(userDepthAt(uv), 1e18));
}

vec2 userVelocityAt(vec2 uv) {
  ivec2 texel = texelAt(uv);
  vec2 pixels = has(params.inputs, PASS_MOTION)
                    ? fetch(params.motion, texel).xy
                    : cameraMotion(params.reprojection, params.view, vec2(texel) + 0.5, userDepthAt(uv)).xy;
  return pixels * params.view.uvPerPixel;
}

uint userIdAt(vec2 uv) {
  uvec2 idAndDepth = idAndDepthAt(params.pixels, indexIn(texelAt(uv), params.view.size));
  return idAndDepth.y == 0u ? 0u : findTriangle(params.triangles, idAndDepth.x).instance + 1u;
}

vec4 userValuesAt(vec2 uv) {
  uint id = userIdAt(uv);
  return id == 0u ? vec4(0.0) : loadVec4(GpuShaderScenes(params.shaderScene).at[0].values, id - 1u);
}

vec4 userHistoryAt(vec2 uv) { return has(params.inputs, PASS_HISTORY) ? bilinear(params.history, uv) : vec4(0.0); }

uint userWordAt(uint index) { return index < params.wordCount ? params.words.at[index] : 0u; }
uint userPreviousWordAt(uint index) { return index < params.previousWordCount ? params.previousWords.at[index] : 0u; }

// A shader that keeps nothing has no target for it.
#ifdef KERARE_KEEPS
layout(location = 1) out vec4 kept;
void userKeep(vec4 value) { kept = mix(vec4(0.0), clamp(value, -65504.0, 65504.0), equal(value, value)); }
#else
void userKeep(vec4 value) {}
#endif

#endif
