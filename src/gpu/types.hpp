#pragma once

// The vocabulary that the rest of Kerare uses to talk about the GPU. No Vulkan here.

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/math.hpp"

namespace kerare::gpu {

/// Where a buffer's bytes are, for shaders.
using Address = std::uint64_t;

enum class Format {
  R8,
  Rg8,
  Rgba8,
  Rgba8Srgb,
  Rgba16,
  R16f,
  Rg16f,
  Rgba16f,
  Rg11b10f,
  R32f,
  Rg32f,
  Rgba32f,
  R32ui,
  Rg32ui,
  Rgba32ui,
  Depth32,
  Bc7,
  Bc7Srgb
};

uint bytesPerTexel(Format format);
/// Texels are stored in squares of this side.
inline uint blockSideOf(Format format) { return format == Format::Bc7 || format == Format::Bc7Srgb ? 4 : 1; }
const char* nameOf(Format format);

struct ImageDesc {
  uvec2 size{1};
  Format format = Format::Rgba8;
  uint levels = 1;
  bool renderable = true;
  bool pooled = false;  ///< as `Memory::Pool`
  bool operator==(const ImageDesc&) const = default;
};

struct Rect {
  uvec2 origin{0};
  uvec2 size{0};
  bool operator==(const Rect&) const = default;

  /// The least one around both, of which either may be empty.
  [[nodiscard]] Rect joinedWith(const Rect& other) const {
    if (size.x == 0 || other.size.x == 0) return size.x == 0 ? other : *this;
    const uvec2 low = glm::min(origin, other.origin);
    return {low, glm::max(origin + size, other.origin + other.size) - low};
  }
};

enum class Memory {
  Device,    ///< the fastest for shaders
  Pool,      ///< the same, in the small blocks that are kept for what streams
  Upload,    ///< written by the host
  Readback,  ///< read by the host
};

/// How a command uses a resource. Barriers and layouts follow from consecutive uses.
enum class Use {
  ComputeRead,
  ComputeWrite,
  DrawRead,
  DrawWrite,
  Indirect,
  ColorTarget,
  DepthTarget,
  CopyFrom,
  CopyTo,
  Present,
  HostRead
};

enum class Wrap { Repeat, Mirror, Clamp };

struct SamplerDesc {
  bool linearMagnify = true;
  bool linearMinify = true;
  bool linearMips = false;
  bool mips = false;
  Wrap wrapU = Wrap::Clamp;
  Wrap wrapV = Wrap::Clamp;
  bool anisotropic = false;
  bool compare = false;  ///< passes where the reference is at least the texel
  auto operator<=>(const SamplerDesc&) const = default;
};

/// The most specialization constants that a shader can have.
inline constexpr uint maxConstants = 12;

class Program;

/// SPIR-V embedded by the build. `portable` is the same source without 64-bit integers.
struct Shader {
  struct Constant {
    std::string_view name;
    const char* kind = nullptr;  ///< bool, int or uint
    uint id = 0;
  };

  const char* name;
  std::span<const uint> code;
  std::span<const uint> portable;
  const char* file;        ///< its source, relative to src/
  const char* parameters;  ///< this and the rest are as src/graph/reflect lists them
  uint constantCount;
  std::array<Constant, maxConstants> constants;

  /// As `Program::with`.
  template <typename Value>
  [[nodiscard]] Program with(std::string_view constant, const Value& value) const;
};

/// A shader with the values of its specialization constants: `shaders::taa.with("HAS_HISTORY", true).with(...)`.
/// Each must be set once. A name that the shader lacks, or a constant set twice or never, is a `std::logic_error`.
class Program {
 public:
  Program() = default;
  Program(const Shader& shader) : shader_(&shader) {}  // NOLINT(google-explicit-constructor): a shader is a program

  /// The value is an integer or an enumerator, or else what converts to bool, as a handle does unless it is empty.
  template <typename Value>
  [[nodiscard]] Program with(std::string_view constant, const Value& value) const {
    static_assert(!std::is_floating_point_v<Value>, "a float belongs in the parameters");
    using Word = std::conditional_t<std::is_integral_v<Value> || std::is_enum_v<Value>, uint, bool>;
    Program variant = *this;
    variant.set(constant, static_cast<Word>(value));
    return variant;
  }

  /// Null if the program is empty.
  [[nodiscard]] const Shader* shader() const { return shader_; }
  /// In the order of `Shader::constants`. Throws unless all are set.
  [[nodiscard]] std::span<const uint> values() const;

  auto operator<=>(const Program&) const = default;

 private:
  void set(std::string_view constant, uint value);

  const Shader* shader_ = nullptr;
  uint setBits_ = 0;
  std::array<uint, maxConstants> values_{};
};

template <typename Value>
Program Shader::with(std::string_view constant, const Value& value) const {
  return Program(*this).with(constant, value);
}

/// `Screen` multiplies what two values leave of 1. `Over` takes premultiplied alpha.
enum class Blend { Off, Add, Screen, Over };

/// Depth is reversed: the nearer surface has the greater value.
enum class DepthTest { Off, Nearer };

struct RasterState {
  Program vertex;
  Program fragment;  ///< may be empty, to draw depth alone
  Blend blend = Blend::Off;
  DepthTest depth = DepthTest::Off;
  auto operator<=>(const RasterState&) const = default;
};

/// The most images that one command can read, apart from those in the bindless table.
inline constexpr uint maxInputImages = 32;

/// What stages may ask about the device.
struct Capabilities {
  std::string name;
  bool isCpu = false;
  bool fragmentsInTurn = false;  ///< no two fragments of one pixel run at once
  bool int64 = false;            ///< 64-bit integers, with atomics on buffers
  bool rayQueries = false;
  bool blockCompression = false;
  bool prefersCompression = false;  ///< it reads compressed textures at least as fast as plain ones
  float anisotropy = 1;             ///< the most that samplers use
  uint subgroupSize = 0;
  uint subpixelBits = 0;
  uint maxImageSide = 0;
};

}  // namespace kerare::gpu
