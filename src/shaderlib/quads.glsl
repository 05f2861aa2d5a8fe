// The four pixels of a quad share what they sample, so each reads only on its outer sides. Control flow must keep a
// quad together for that.
#ifndef KERARE_SHADERLIB_QUADS_GLSL
#define KERARE_SHADERLIB_QUADS_GLSL

vec2 outward() { return 4.0 * fract(0.5 * gl_FragCoord.xy) - 2.0; }
vec4 fromBeside(vec4 own) { return own - dFdxFine(own) * outward().x; }
vec4 fromAcross(vec4 own) { return own - dFdyFine(own) * outward().y; }
bool anyInQuad(bool own) {
  float inRow = float(own) + abs(dFdxFine(float(own)));
  return inRow + abs(dFdyFine(inRow)) > 0.0;
}

// The four values of a quad, as a function of the distance from this pixel.
struct QuadPatch {
  vec4 own, across, down, twist;
};
QuadPatch patchOf(vec4 own) { return QuadPatch(own, dFdxFine(own), dFdyFine(own), dFdyFine(dFdxFine(own))); }
vec4 interpolate(QuadPatch quad, vec2 offset) {
  return quad.own + quad.across * offset.x + (quad.down + quad.twist * offset.x) * offset.y;
}

// The least and the greatest of two values in each pixel.
mat2x4 rangeInQuad(vec4 first, vec4 second) {
  vec4 low = min(first, second);
  vec4 high = max(first, second);
  low -= max(dFdxFine(low) * outward().x, 0.0);
  high -= min(dFdxFine(high) * outward().x, 0.0);
  return mat2x4(low - max(dFdyFine(low) * outward().y, 0.0), high - min(dFdyFine(high) * outward().y, 0.0));
}

#endif
