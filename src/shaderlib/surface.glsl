// A point of a surface, with all that shading needs to know about it.
#ifndef KERARE_SHADERLIB_SURFACE_GLSL
#define KERARE_SHADERLIB_SURFACE_GLSL

// In place of a triangle width: it is a hair, which faces every light.
const float FIBRE_TRIANGLE_WIDTH = -1.0;

struct Surface {
  vec3 position;  // relative to the eye
  float depth;
  vec3 toEye;
  vec3 normal;
  vec3 faceNormal;       // of the flat triangle, on the eye's side
  float geometricError;  // how far the true surface may lie from a simplified or faceted mesh here
  float triangleWidth;   // the least width of its triangle
  vec3 baseColor;
  float metallic;
  float roughness;
  float occlusion;
  vec3 emission;  // cd/m²
  uint profile;   // of its scattering; 0 for none
};

#endif
