// A colour in two words, which leaves room beside it in one texel: a fetch costs the same whatever its width.
#ifndef KERARE_SHADERLIB_HALVES_GLSL
#define KERARE_SHADERLIB_HALVES_GLSL

uvec2 packColor(vec4 color) { return uvec2(packHalf2x16(color.rg), packHalf2x16(color.ba)); }
vec4 unpackColor(uvec2 halves) { return vec4(unpackHalf2x16(halves.x), unpackHalf2x16(halves.y)); }

#endif
