// Version 1 of what users' shaders see, as docs/shaders.md and docs/passes.md describe it. There the names have no
// `user` in front. It is a promise: members and functions may be added, and nothing else may change. It defines no
// macro but its guard, since their code comes straight after it.
#ifndef KERARE_SHADERLIB_SHADER_INTERFACE_GLSL
#define KERARE_SHADERLIB_SHADER_INTERFACE_GLSL

struct UserPoint {
  vec3 position, local;
  vec3 normal, tangent, bitangent;
  vec3 toEye;
  vec2 uv, uv1, uvDx, uvDy;
  vec4 color;
  vec4 values;
  mat3 axes;
  vec3 origin;
  float footprint;
  float time;
  bool front;
};

struct UserSurface {
  vec3 color;
  float opacity;
  vec3 normal;
  float roughness, metallic, occlusion;
  vec3 emission;
  float clearcoat, clearcoatRoughness;
  vec3 sheen;
};

struct UserVertex {
  vec3 position, normal;
  vec2 uv;
};

struct UserLight {
  vec3 color;
  vec3 direct, ambient;
  vec3 illuminance;
};

struct UserPixel {
  ivec2 index;
  vec2 uv, size;
  float time;
  uint frame;
};

struct UserTexture {
  uint word;
  vec2 dx, dy;
};

vec4 userTextureAt(UserTexture image, vec2 uv);
vec4 userTextureAt(UserTexture image, vec2 uv, float width);
float userNoise(vec3 point);
float userLuminance(vec3 color);

// Only passes have these.
vec4 userColorAt(vec2 uv);
float userDepthAt(vec2 uv);
vec3 userNormalAt(vec2 uv);
vec3 userPositionAt(vec2 uv);
vec2 userVelocityAt(vec2 uv);
uint userIdAt(vec2 uv);
vec4 userValuesAt(vec2 uv);
vec4 userHistoryAt(vec2 uv);
void userKeep(vec4 value);
uint userWordAt(uint index);
uint userPreviousWordAt(uint index);
void userSetWord(uint index, uint value);
uint userAddToWord(uint index, uint amount);
uint userRaiseWord(uint index, uint value);

#endif
