#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/texture.hpp"

namespace kerare {

/// GLSL that has been checked, and never changes. docs/shaders.md describes what it may use.
struct Shader;

/// A mistake in it is an `Error` that names the file and the line. A shader can hang the device, so load only those
/// that you would run as a program.
KERARE_API std::shared_ptr<const Shader> loadShader(const std::filesystem::path& path);
/// The same from text. Errors call it `name`.
KERARE_API std::shared_ptr<const Shader> makeShader(const std::string& source, const std::string& name = "shader");

/// A `uniform` of a shader.
struct ShaderParameter {
  /// Its type in GLSL. A `ColorTexture` is decoded from sRGB, and a `Texture` is not.
  enum class Type { Float, Vec2, Vec3, Vec4, Int, Bool, Texture, ColorTexture };

  std::string name{};
  Type type = Type::Float;
  std::vector<float> value{};  ///< its default; empty for a texture

  bool operator==(const ShaderParameter&) const = default;
};

/// In the order of their declarations.
KERARE_API std::vector<ShaderParameter> parametersOf(const Shader& shader);

/// A shader, and what its parameters are in one use of it. Without `code` it does nothing.
struct ShaderUse {
  std::shared_ptr<const Shader> code{};
  std::map<std::string, std::vector<float>> values{};  ///< one that is left out has its default
  /// One that is left out is white. Only their bitmaps, wraps and filters count.
  std::map<std::string, Texture> textures{};

  bool operator==(const ShaderUse&) const = default;
};

/// A pass of your own in the frame. docs/passes.md describes its shader.
struct ShaderPass {
  /// Where in the frame it runs.
  enum class Place {
    AfterGBuffer,     ///< after decals and rain, and before any light
    AfterOpaque,      ///< before water, fog, particles and transparent surfaces; colours are in cd/m²
    BeforeToneCurve,  ///< after the blurs and the exposure meter, and before bloom; colours are in cd/m²
    AfterToneCurve,   ///< after the grade, and before upscaling and the user interface; colours are sRGB
  };

  std::string name{};  ///< reports call it "NAME shader pass"; no two passes of a scene have the same
  Place place = Place::AfterOpaque;
  ShaderUse shader{};
  /// For a shader with a `compute` function: its threads across and down, or zeros for one a pixel.
  std::array<unsigned, 2> threads{0, 0};
  unsigned words = 0;  ///< how many 32-bit words a `compute` function can write

  bool operator==(const ShaderPass&) const = default;
};

}  // namespace kerare
