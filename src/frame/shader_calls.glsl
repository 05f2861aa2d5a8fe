// How the renderer's shaders call users'. As the build compiles them there are none: HAS_SHADERS is false, and the
// optimizer leaves no trace of the calls. src/world/shader_linker.hpp makes the variants in which there are.
#ifndef KERARE_FRAME_SHADER_CALLS_GLSL
#define KERARE_FRAME_SHADER_CALLS_GLSL

#include "frame/surfaces/material_textures.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/shader_interface.glsl"
#include "world/shader_scene.h"

#ifdef KERARE_SHADERS

#include "shaderlib/color.glsl"
#include "shaderlib/lattice_noise.glsl"

const bool HAS_SHADERS = true;
#define LINKED ;

vec4 userTextureAt(UserTexture image, vec2 uv) {
  return image.word == NO_TEXTURE ? vec4(1.0) : sampleTexture(image.word, Uv(uv, image.dx, image.dy), false);
}
vec4 userTextureAt(UserTexture image, vec2 uv, float width) {
  return userTextureAt(UserTexture(image.word, vec2(width, 0.0), vec2(0.0, width)), uv);
}
float userNoise(vec3 point) { return latticeNoise(point); }
float userLuminance(vec3 color) { return luminance(color); }

#else

const bool HAS_SHADERS = false;
#define LINKED \
  {            \
  }

#endif

// Each does nothing for a number that the variant lacks.
// clang-format off
void runSurfaceShader(uint number, WordPairs values, UserPoint point, inout UserSurface surface) LINKED
void runVertexShader(uint number, WordPairs values, UserPoint point, inout UserVertex vertex) LINKED
void runShadeShader(uint number, WordPairs values, UserPoint point, UserSurface surface, inout UserLight light) LINKED
void runPixelShader(uint number, WordPairs values, UserPixel pixel, inout vec4 color) LINKED
void runRepaintShader(uint number, WordPairs values, UserPixel pixel, inout UserSurface surface) LINKED
void runComputeShader(uint number, WordPairs values, UserPixel pixel) LINKED
    // clang-format on

    // What a shader gives may be anything. A NaN becomes 0.
    vec4 boundedTo(vec4 value, float high) {
  return mix(vec4(0.0), min(value, high), greaterThan(value, vec4(0.0)));
}
vec3 boundedTo(vec3 value, float high) { return boundedTo(vec4(value, 0.0), high).xyz; }
float boundedTo(float value, float high) { return value > 0.0 ? min(value, high) : 0.0; }

vec3 directionOr(vec3 direction, vec3 otherwise) {
  float squared = dot(direction, direction);
  return squared > 1e-30 && squared < 1e30 ? direction * inversesqrt(squared) : otherwise;
}

// For what is no part of a mesh.
UserPoint loosePoint(vec3 position, vec3 normal, vec3 toEye, vec2 uv, float time) {
  mat3 basis = basisAround(normal);
  return UserPoint(position, vec3(0.0), normal, basis[0], basis[1], toEye, uv, uv, vec2(0.0), vec2(0.0), vec4(1.0),
                   vec4(0.0), mat3(1.0), vec3(0.0), 0.0, time, true);
}

UserSurface plainSurface(vec4 color, vec3 normal, float roughness) {
  return UserSurface(color.rgb, color.a, normal, roughness, 0.0, 1.0, vec3(0.0), 0.0, 0.0, vec3(0.0));
}

// Moves a point from its `local` place to that of an instance.
void placeOnInstance(inout UserPoint point, GpuShaderScenes scene, uint instance) {
  GpuInstances instances = scene.at[0].instances;
  point.axes = instances.at[instance].axes;
  point.origin = instances.at[instance].origin.high + instances.at[instance].origin.low;
  point.position = point.axes * point.local + point.origin;
  point.values = loadVec4(scene.at[0].values, instance);
  point.time = scene.at[0].time;
}

#endif
