#ifndef KERARE_FRAME_LIGHT_CUBE_FACES_GLSL
#define KERARE_FRAME_LIGHT_CUBE_FACES_GLSL

#include "frame/light/lights.h"

// The face of a cube map that looks along an axis has the next axis to its right, and the one after that up.
mat3 cubeFaceAxes(vec3 direction, out uint face) {
  vec3 size = abs(direction);
  uint axis = size.x >= max(size.y, size.z) ? 0u : (size.y >= size.z ? 1u : 2u);
  vec3 forward = vec3(equal(uvec3(0, 1, 2), uvec3(axis)));
  bool negative = dot(forward, direction) < 0.0;
  face = 2u * axis + (negative ? 1u : 0u);
  return mat3(forward.zxy, -forward.yzx, negative ? -forward : forward);
}

// The axes of the map that holds a point. `map` goes from the lamp's first to that one.
mat3 lampMapAxes(GpuLightList lights, uint index, bool cube, vec3 from, inout uint map) {
  if (cube) {
    uint face;
    mat3 axes = cubeFaceAxes(from, face);
    map += face;
    return axes;
  }
  vec3 right = lights.at[index].right;
  vec3 back = lights.at[index].back;
  return mat3(right, cross(right, back), -back);
}

#endif
