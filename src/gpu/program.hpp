#pragma once

#include <array>
#include <span>
#include <string_view>
#include <type_traits>

#include "core/math.hpp"

namespace kerare::gpu {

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
  const char* flag;        ///< what the compiler is told for this variant of it; empty for the plain one
  const char* parameters;  ///< this and the rest are as cmake/reflect.cmake lists them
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
enum class Blend { Off, Add, Screen, Over, Max };

/// Depth is reversed: the nearer surface has the greater value. What passes is written, but for `NotHidden`, which
/// passes what `NotFarther` does.
enum class DepthTest { Off, Nearer, NotFarther, NotHidden, Always };

struct RasterState {
  Program vertex;
  Program fragment;  ///< may be empty, to draw depth alone
  Blend blend = Blend::Off;
  DepthTest depth = DepthTest::Off;
  uint samples = 1;  ///< as its targets have
  auto operator<=>(const RasterState&) const = default;
};

}  // namespace kerare::gpu
