// Reading normal maps.
#ifndef KERARE_SHADERLIB_NORMAL_MAP_GLSL
#define KERARE_SHADERLIB_NORMAL_MAP_GLSL

// One of two channels, such as BC5, reads a blue of 0. Its z follows from a length of 1.
vec3 normalOfTexel(vec4 texel) {
  vec3 normal = texel.xyz * 2.0 - 1.0;
  return vec3(normal.xy, texel.z == 0.0 ? sqrt(max(1.0 - dot(normal.xy, normal.xy), 0.0)) : normal.z);
}

#endif
