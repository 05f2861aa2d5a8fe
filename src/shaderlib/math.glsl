// Arithmetic and geometry that GLSL lacks.
#ifndef KERARE_SHADERLIB_MATH_GLSL
#define KERARE_SHADERLIB_MATH_GLSL

const float PI = 3.14159265358979;

#define saturate(x) clamp(x, 0.0, 1.0)

float square(float x) { return x * x; }
float pow5(float x) { return square(x * x) * x; }
float maxOf(vec3 v) { return max(v.x, max(v.y, v.z)); }
float minOf(vec3 v) { return min(v.x, min(v.y, v.z)); }
float cross2(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }

// The root of 1 - x, for an x that is at most 1 but for rounding. A compiler may regroup the products that made it.
float rootOfRest(float x) { return sqrt(max(1.0 - x, 0.0)); }

bool has(uint flags, uint any) { return (flags & any) != 0u; }

// Gives zero for zero.
vec3 safeNormalize(vec3 v) { return v * inversesqrt(dot(v, v) + 1e-37); }

// Duff et al. 2017, "Building an Orthonormal Basis, Revisited". The last column is `n`.
mat3 basisAround(vec3 n) {
  float side = n.z < 0.0 ? -1.0 : 1.0;
  float a = -1.0 / (side + n.z);
  float b = n.x * n.y * a;
  return mat3(vec3(1.0 + side * n.x * n.x * a, side * b, -side * n.x), vec3(b, side + n.y * n.y * a, -n.y), n);
}

// Rotates `v` by the shortest way that takes one unit vector to another.
vec3 rotateBetween(vec3 from, vec3 to, vec3 v) {
  vec3 axis = cross(from, to);
  return v + cross(axis, v) + cross(axis, cross(axis, v)) / max(1.0 + dot(from, to), 1e-4);
}

// What transforms normals: the inverse transpose, but for a factor that has the sign of the determinant.
mat3 cofactors(mat3 m) { return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])); }

#endif
