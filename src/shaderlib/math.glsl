// Small functions that any shader may need.
#ifndef KERARE_SHADERLIB_MATH_GLSL
#define KERARE_SHADERLIB_MATH_GLSL

const float PI = 3.14159265358979;

#define saturate(x) clamp(x, 0.0, 1.0)

float square(float x) { return x * x; }
float pow5(float x) { return square(x * x) * x; }
float maxOf(vec3 v) { return max(v.x, max(v.y, v.z)); }
float minOf(vec3 v) { return min(v.x, min(v.y, v.z)); }
float cross2(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }
float luminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }
bool has(uint flags, uint any) { return (flags & any) != 0u; }

// The nearest whole number, for magnitudes under 2^22, read from the bits of a sum. lavapipe turns a plain conversion
// into fifty scalar instructions. `precise` keeps the compiler from folding the constant into whatever made the
// argument.
ivec3 roundToInt(vec3 v) {
  precise vec3 sum = v + 12582912.0;
  return floatBitsToInt(sum) - 0x4b400000;
}
ivec2 roundToInt(vec2 v) { return roundToInt(vec3(v, 0.0)).xy; }
int roundToInt(float x) { return roundToInt(vec3(x)).x; }
#define floorToInt(x) roundToInt(floor(x))
#define FRAGMENT_PIXEL floorToInt(gl_FragCoord.xy)

// This fragment's place in a buffer of pixels. Helper invocations may lie beyond the edge, and still read memory.
#define FRAGMENT_INDEX(size) indexIn(FRAGMENT_PIXEL, size)
uint indexIn(ivec2 pixel, uvec2 size) {
  uvec2 inside = min(uvec2(pixel), size - 1u);
  return inside.y * size.x + inside.x;
}

// Gives zero for zero.
vec3 safeNormalize(vec3 v) { return v * inversesqrt(dot(v, v) + 1e-37); }

// Duff et al. 2017, "Building an Orthonormal Basis, Revisited". The last column is `n`.
mat3 basisAround(vec3 n) {
  float side = n.z < 0.0 ? -1.0 : 1.0;
  float a = -1.0 / (side + n.z);
  float b = n.x * n.y * a;
  return mat3(vec3(1.0 + side * n.x * n.x * a, side * b, -side * n.x), vec3(b, side + n.y * n.y * a, -n.y), n);
}

// A direction as a point of [-1, 1]² (Cigolle et al. 2014).
vec2 toOctahedron(vec3 v) {
  vec2 p = v.xy * (1.0 / (abs(v.x) + abs(v.y) + abs(v.z) + 1e-30));
  vec2 folded = 1.0 - abs(p.yx);
  return v.z < 0.0 ? mix(folded, -folded, lessThan(p, vec2(0.0))) : p;
}

vec3 fromOctahedron(vec2 p) {
  float z = 1.0 - abs(p.x) - abs(p.y);
  vec2 fold = vec2(max(-z, 0.0));
  return safeNormalize(vec3(p + mix(-fold, fold, lessThan(p, vec2(0.0))), z));
}

// Jimenez 2014, "Next Generation Post Processing in Call of Duty: Advanced Warfare".
float gradientNoise(vec2 pixel) { return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715)))); }

// Turns `v` by the shortest way that takes one unit vector to another.
vec3 turnLike(vec3 from, vec3 to, vec3 v) {
  vec3 axis = cross(from, to);
  return v + cross(axis, v) + cross(axis, cross(axis, v)) / max(1.0 + dot(from, to), 1e-4);
}

// Turns by the golden angle.
vec2 turnOnSpiral(vec2 direction) { return mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689) * direction; }

vec2 hammersley(uint index, uint count) {
  return vec2((float(index) + 0.5) / float(count), float(bitfieldReverse(index) >> 8) / 16777216.0);
}

#endif
