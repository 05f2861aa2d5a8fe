// The names that version 1 of the shader interface gives, and those that it takes away. They are a promise.
// shaderlib/shader_interface.glsl declares them, each with `user` or `User` in front.

#pragma once

#include <array>
#include <string_view>

#include "scene/shader.hpp"

namespace kerare {

inline constexpr std::string_view shaderInterfaceVersion = "1";

struct ShaderEntry {
  ShaderFunction function;
  std::string_view name;
  std::string_view signature;
  std::string_view ownFunctions;  ///< what only a shader with this function may call
};

inline constexpr std::array shaderEntries{
    ShaderEntry{ShaderFunction::Surface, "surface", "void surface(Point point, inout Surface surface)", ""},
    ShaderEntry{ShaderFunction::Vertex, "vertex", "void vertex(Point point, inout Vertex vertex)", ""},
    ShaderEntry{ShaderFunction::Shade, "shade", "vec3 shade(Point point, Surface surface, Light light)", ""},
    ShaderEntry{ShaderFunction::Pixel, "pixel", "void pixel(Pixel pixel, inout vec4 color)", "keep historyAt"},
    ShaderEntry{ShaderFunction::Repaint, "repaint", "void repaint(Pixel pixel, inout Surface surface)",
                "keep historyAt"},
    ShaderEntry{ShaderFunction::Compute, "compute", "void compute(Pixel pixel)", "setWord addToWord raiseWord"}};

inline constexpr std::string_view shaderTypes = "Point Surface Vertex Light Pixel Texture ColorTexture";
inline constexpr std::string_view shaderFunctions = "textureAt noise luminance";
inline constexpr std::string_view passFunctions =
    "colorAt depthAt normalAt positionAt velocityAt idAt valuesAt wordAt previousWordAt";

/// In the order of `ShaderParameter::Type`.
inline constexpr std::array<std::string_view, 8> shaderParameterTypes{"float", "vec2", "vec3",    "vec4",
                                                                      "int",   "bool", "Texture", "ColorTexture"};

/// The same code runs in fragment and compute shaders, on devices with no optional feature.
inline constexpr std::string_view refusedShaderWords =
    "layout buffer shared discard barrier double dvec2 dvec3 dvec4 dmat2 dmat3 dmat4 dFdx dFdy dFdxFine dFdyFine "
    "dFdxCoarse dFdyCoarse fwidth fwidthFine fwidthCoarse";

inline constexpr std::size_t maxShaderParameters = 64;
inline constexpr std::size_t maxShaderBytes = std::size_t{1} << 20U;

}  // namespace kerare
