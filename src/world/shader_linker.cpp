#include "world/shader_linker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <span>

#include "io/shader_interface.hpp"

namespace kerare {
namespace {

/// A function of frame/shader_calls.glsl.
struct ShaderCall {
  std::string_view name, parameters, result, arguments;
  std::string_view footprint;  // for textures
};

constexpr std::string_view ofPoint = "point.uvDx, point.uvDy", ofPixel = "vec2(0.0), vec2(0.0)";

/// In the order of `ShaderFunction`.
constexpr std::array<ShaderCall, shaderEntries.size()> shaderCalls{
    {{"Surface", "UserPoint point, inout UserSurface surface", "", "point, surface", ofPoint},
     {"Vertex", "UserPoint point, inout UserVertex vertex", "", "point, vertex", ofPoint},
     {"Shade", "UserPoint point, UserSurface surface, inout UserLight light", "light.color = ", "point, surface, light",
      ofPoint},
     {"Pixel", "UserPixel pixel, inout vec4 color", "", "pixel, color", ofPixel},
     {"Repaint", "UserPixel pixel, inout UserSurface surface", "", "pixel, surface", ofPixel},
     {"Compute", "UserPixel pixel", "", "pixel", ofPixel}}};

std::string_view glslTypeOf(const ShaderParameter& parameter) {
  return isTexture(parameter) ? "UserTexture" : shaderParameterTypes.at(static_cast<std::size_t>(parameter.type));
}

/// The optimizer drops the loads of what a function does not read.
std::string callOf(const Shader& shader, const ShaderEntry& entry, const ShaderCall& call) {
  std::string text;
  for (std::size_t i = 0; const ShaderParameter& parameter : shader.parameters) {
    const std::string value = isTexture(parameter) ? fmt::format("loadUvec2(values, {}u).x, {}", 2 * i, call.footprint)
                                                   : fmt::format("loadVec4(FloatPairs(values), {}u)", i);
    text += fmt::format("{}{} = {}({});\n", shader.prefix(), parameter.name, glslTypeOf(parameter), value);
    ++i;
  }
  return text + fmt::format("{}{}{}({});\n", call.result, shader.prefix(), entry.name, call.arguments);
}

/// By bisection: drivers turn a `switch` over such numbers into a test of each.
std::string choiceAmong(std::span<const ShaderRef> shaders, const ShaderEntry& entry, const ShaderCall& call) {
  if (shaders.empty()) return "";
  if (shaders.size() == 1)
    return fmt::format("if (number == {}u) {{\n{}}}\n", shaders[0]->number(), callOf(*shaders[0], entry, call));
  const std::size_t half = shaders.size() / 2;
  return fmt::format("if (number < {}u) {{\n{}}} else {{\n{}}}\n", shaders[half]->number(),
                     choiceAmong(shaders.first(half), entry, call), choiceAmong(shaders.subspan(half), entry, call));
}

}  // namespace

void addTo(ShaderList& list, const ShaderRef& shader) {
  const auto place = std::ranges::lower_bound(list, shader->number(), {}, &Shader::number);
  if (place == list.end() || (*place)->number() != shader->number()) list.insert(place, shader);
}

gpu::Surroundings surroundingsOf(const ShaderList& shaders, std::string_view macro) {
  gpu::Surroundings code{"#include \"shaderlib/shader_interface.glsl\"\n", "#include \"frame/shader_calls.glsl\"\n"};
  for (const ShaderRef& shader : shaders) {
    for (const ShaderParameter& parameter : shader->parameters)
      code.before += fmt::format("{} {}{};\n", glslTypeOf(parameter), shader->prefix(), parameter.name);
    code.before += fmt::format("#line 1 \"{}\"\n{}", shader->prefix(), shader->code);
  }
  code.before += "#define KERARE_SHADERS\n";
  if (!macro.empty()) code.before += fmt::format("#define {}\n", macro);
  for (const ShaderEntry& entry : shaderEntries) {
    const ShaderCall& call = shaderCalls.at(static_cast<std::size_t>(entry.function));
    ShaderList having = shaders;
    std::erase_if(having, [&](const ShaderRef& shader) { return !shader->has(entry.function); });
    code.after += fmt::format("void run{}Shader(uint number, WordPairs values, {}) {{\n{}}}\n", call.name,
                              call.parameters, choiceAmong(having, entry, call));
  }
  return code;
}

const gpu::Variant& linkShaders(const gpu::Shader& model, const ShaderList& shaders, bool int64,
                                std::string_view macro) {
  // A vertex shader only hands more on to its pixels.
  if (!shaders.empty() && std::string_view(model.file).ends_with(".vert")) return linkShaders(model, {}, int64, macro);
  using Key = std::tuple<const gpu::Shader*, std::vector<std::uint64_t>, bool, std::string>;
  static std::mutex mutex;
  static std::map<Key, gpu::Variant> variants;
  std::vector<std::uint64_t> fingerprints(shaders.size());
  std::ranges::transform(shaders, fingerprints.begin(), &Shader::fingerprint);
  Key key(&model, std::move(fingerprints), int64, macro);
  const std::scoped_lock lock(mutex);
  if (const auto known = variants.find(key); known != variants.end()) return known->second;
  gpu::Surroundings code = surroundingsOf(shaders, macro);
  code.int64 = int64;
  return variants.try_emplace(std::move(key), model, std::move(code)).first->second;
}

}  // namespace kerare
