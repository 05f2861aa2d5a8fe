// What lets one header declare structs for both C++ and GLSL. With scalar block layout, both lay them out alike.
#ifndef KERARE_GPU_SHARED_H
#define KERARE_GPU_SHARED_H

#ifdef __cplusplus

#include "gpu/types.hpp"

// GLSL does not pad the end of a struct as C++ does, so all padding must be spelt out as members.
#ifdef __GNUC__
#define SHARED_BEGIN _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic error \"-Wpadded\"") namespace kerare {
#define SHARED_END \
  }                \
  _Pragma("GCC diagnostic pop")
#else
#define SHARED_BEGIN namespace kerare {
#define SHARED_END }
#endif
#define SHARED_FUNCTION inline
#define POINTER(Name, Type) using Name = gpu::Address;  // NOLINT(bugprone-macro-parentheses)

namespace kerare {

using ImageId = uint;

struct alignas(8) FloatPair {
  float x, y;
};
struct alignas(8) WordPair {
  uint x, y;
};

}  // namespace kerare

#else

#extension GL_EXT_buffer_reference : require
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_samplerless_texture_functions : require
#extension GL_EXT_scalar_block_layout : require

#define SHARED_BEGIN
#define SHARED_END
#define SHARED_FUNCTION
#define ImageId uint

// A pointer to an array: element i is `pointer.at[i]`.
#define POINTER(Name, Type) \
  layout(buffer_reference, scalar, buffer_reference_align = 8) buffer Name { Type at[]; };

// Declares a shader's `params`.
#define PARAMS(Type) \
  layout(set = 1, binding = 0, scalar) uniform ParamsBlock { Type params; }

// Two 32-bit values in one word, where the device has 64-bit ones; shaderlib/lavapipe.glsl says why.
#if KERARE_INT64
#extension GL_EXT_shader_atomic_int64 : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#define WordPair uint64_t
#else
#define WordPair uvec2
#endif
#define FloatPair WordPair

#endif

SHARED_BEGIN
POINTER(Words, uint)
POINTER(Floats, float)
POINTER(WordPairs, WordPair)
SHARED_END

// One type in GLSL, since SPIRV-Tools 2023.1 mixes up two pointer types that are laid out alike.
#ifdef __cplusplus
namespace kerare {
using FloatPairs = gpu::Address;
}
#else
#define FloatPairs WordPairs
#endif

#endif
