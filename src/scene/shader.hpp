#pragma once

#include <cstdint>
#include <set>
#include <string_view>

#include "core/math.hpp"
#include "kerare/material.hpp"

namespace kerare {

enum class ShaderFunction { Surface, Vertex, Shade, Pixel, Repaint, Compute };

/// A user's shader, ready to be put in front of one of the renderer's.
struct Shader {
  std::string name;            ///< for errors
  std::filesystem::path file;  ///< empty if it was made from text
  std::uint64_t fingerprint = 0;
  /// Line for line with the source, but without its parameters, and with `prefix()` before each name that it declares.
  std::string code;
  std::vector<ShaderParameter> parameters;
  std::set<ShaderFunction> functions;
  std::set<std::string, std::less<>> words;  ///< all names in it, by which the renderer knows what it may need

  /// What the GPU knows it by. It follows from the text, so that compiled code serves in any scene.
  [[nodiscard]] uint number() const { return static_cast<uint>(fingerprint) | 1U; }
  [[nodiscard]] std::string prefix() const;
  [[nodiscard]] bool has(ShaderFunction function) const { return functions.contains(function); }
  [[nodiscard]] bool mentions(std::string_view word) const { return words.contains(word); }
  [[nodiscard]] bool isForPass() const { return *functions.begin() >= ShaderFunction::Pixel; }
  /// Null if it has none of that name.
  [[nodiscard]] const ShaderParameter* parameter(std::string_view wanted) const;
};

using ShaderRef = std::shared_ptr<const Shader>;

inline bool isTexture(const ShaderParameter& parameter) { return parameter.type >= ShaderParameter::Type::Texture; }

inline bool hasFunction(const ShaderUse& use, ShaderFunction function) { return use.code && use.code->has(function); }
inline bool mentions(const ShaderUse& use, std::string_view word) { return use.code && use.code->mentions(word); }

/// The one that was given, or else the default.
const std::vector<float>& valueOf(const ShaderUse& use, const ShaderParameter& parameter);

/// How far its vertex function may move a vertex, in the mesh's units.
float reachOf(const ShaderUse& use);

bool isTransparent(const Material& material);

/// Whether its shader may change where it has holes, or what it lets through.
bool shaderChangesCoverage(const Material& material);

}  // namespace kerare
