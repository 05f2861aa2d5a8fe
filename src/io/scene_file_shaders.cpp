#include "io/scene_file_shaders.hpp"

#include <algorithm>
#include <cmath>

#include "io/toml_table.hpp"

namespace kerare {
namespace {

/// Calls `visit` with each key of a table whose keys are the shader's to choose.
template <typename Visit>
void forEachParameter(const toml::table* table, const Visit& visit) {
  if (table == nullptr) return;
  std::vector<std::string> names;
  for (const auto& [name, value] : *table) names.emplace_back(name.str());
  const TomlTable known(*table, names);
  for (const std::string& name : names) visit(known, name);
}

/// Empty unless it is a number, a list of them, or true or false.
std::vector<float> floatsOf(const TomlTable& table, const char* key) {
  if (const auto* flag = table.find(key)->as_boolean()) return {flag->get() ? 1.0F : 0.0F};
  std::vector<float> values;
  for (const double number : table.numbers(key)) {
    if (std::abs(number) > 1e30) table.refuse(key, "must be from -1e30 to 1e30");
    values.push_back(static_cast<float>(number));
  }
  return values;
}

}  // namespace

std::vector<std::string> passPlaceNames() {
  return {"after_gbuffer", "after_opaque", "before_tone_curve", "after_tone_curve"};
}

std::optional<ShaderDescription> readShader(const TomlTable& owner) {
  const toml::table* given = owner.table("shader");
  if (given == nullptr) return std::nullopt;
  const TomlTable table(*given, {"file", "values", "textures"});
  table.require("file");
  ShaderDescription shader{.file = {.line = table.line("file")}};
  table.read("file", shader.file.name);
  forEachParameter(table.table("values"), [&](const TomlTable& values, const std::string& name) {
    shader.values[name] = floatsOf(values, name.c_str());
    if (shader.values[name].empty()) values.refuse(name.c_str(), "must be a number, a list of numbers, true or false");
  });
  forEachParameter(table.table("textures"), [&](const TomlTable& textures, const std::string& name) {
    shader.textures[name] = readNamedFile(textures, name.c_str());
  });
  return shader;
}

std::optional<std::array<float, 4>> readShaderValues(const TomlTable& model) {
  if (model.find("shader_values") == nullptr) return std::nullopt;
  const std::vector<float> given = floatsOf(model, "shader_values");
  std::array<float, 4> values{};
  if (given.empty() || given.size() > values.size()) model.refuse("shader_values", "must be 1 to 4 numbers");
  std::ranges::copy(given, values.begin());
  return values;
}

std::vector<PassDescription> readPasses(const TomlTable& root) {
  std::vector<PassDescription> passes;
  for (const TomlTable& table : root.tables("pass", {"name", "place", "shader", "threads", "words"})) {
    table.require("name");
    table.require("shader");
    ShaderPass pass;
    table.read("name", pass.name);
    table.readChoice("place", pass.place, passPlaceNames());
    table.readWhole("words", pass.words, 0, 0xffffffff);
    if (table.find("threads") != nullptr) {
      const std::vector<double> threads = table.numbers("threads");
      const auto isCount = [](double count) { return count >= 0 && count <= 0xffffffff && count == std::floor(count); };
      if (threads.size() != 2 || !std::ranges::all_of(threads, isCount))
        table.refuse("threads", "must be two whole numbers");
      pass.threads = {static_cast<unsigned>(threads[0]), static_cast<unsigned>(threads[1])};
    }
    passes.push_back({pass, readShader(table).value_or(ShaderDescription()), table.line()});
  }
  return passes;
}

}  // namespace kerare
