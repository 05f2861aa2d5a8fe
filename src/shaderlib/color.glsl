// Luminance, and the encodings between linear light and what a display is sent.
#ifndef KERARE_SHADERLIB_COLOR_GLSL
#define KERARE_SHADERLIB_COLOR_GLSL

float luminance(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }

// For values from 0 to 1. The power is a polynomial in the fourth root, good to a 200th of an 8-bit step.
vec3 encodeSrgb(vec3 color) {
  vec3 x = sqrt(sqrt(color));
  vec3 curve = ((((-0.0653943 * x + 0.2810257) * x - 0.5674686) * x + 1.2498355) * x + 0.1634777) * x - 0.0614812;
  return mix(curve, color * 12.92, lessThan(color, vec3(0.0031308)));
}

// For any value that is not negative.
vec3 encodeExtendedSrgb(vec3 color) {
  return mix(1.055 * pow(max(color, 1e-9), vec3(1.0 / 2.4)) - 0.055, color * 12.92, lessThan(color, vec3(0.0031308)));
}

vec3 decodeSrgb(vec3 encoded) {
  return mix(pow((max(encoded, 0.0) + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, lessThan(encoded, vec3(0.04045)));
}

// ITU-R BT.2087.
const mat3 REC2020_FROM_SRGB = mat3(0.6274, 0.0691, 0.0164, 0.3293, 0.9195, 0.0880, 0.0433, 0.0114, 0.8956);

// SMPTE ST 2084, from cd/m².
vec3 encodePq(vec3 light) {
  vec3 y = pow(max(light / 10000.0, 1e-20), vec3(2610.0 / 16384.0));
  return pow((3424.0 + 32.0 * 2413.0 * y) / (4096.0 + 32.0 * 2392.0 * y), vec3(2523.0 / 32.0));
}

#endif
