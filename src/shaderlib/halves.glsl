// Types of 16 bits in the variant that cmake/shaders.cmake makes for devices with half floats, and else of 32.
#ifndef KERARE_SHADERLIB_HALVES_GLSL
#define KERARE_SHADERLIB_HALVES_GLSL

#ifdef KERARE_HALF_FLOATS
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require
#define Half float16_t
#define Half2 f16vec2
#define Half4 f16vec4
#else
#define Half float
#define Half2 vec2
#define Half4 vec4
#endif

#endif
