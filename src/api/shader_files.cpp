#include "api/shader_files.hpp"

#include "api/blame.hpp"
#include "core/text.hpp"
#include "scene/shader.hpp"

namespace kerare {

ShaderUse openShader(const ShaderDescription& shader, bool confine, NamedBitmaps& bitmaps,
                     const std::function<std::filesystem::path(const std::string&)>& resolve) {
  ShaderUse use{.values = shader.values};
  if (shader.file.name.empty()) return use;
  onLine(shader.file.line, [&] {
    if (confine) failInput("a shader is a program, and a confined scene may run none");
    use.code = loadShader(resolve(shader.file.name));
  });
  for (const auto& texture : shader.textures)
    use.textures[texture.first].bitmap = onLine(texture.second.line, [&] { return bitmaps.open(texture.second.name); });
  return use;
}

void writeShader(const SceneTables& tables, toml::table& table, const ShaderUse& before, const ShaderUse& after) {
  if (before == after) return;
  if (after.code && after.code->file.empty()) failUsage("the shader '{}' is in no file", after.code->name);
  toml::table values;
  for (const auto& [name, numbers] : after.values) {
    toml::array list;
    // By the shortest text that gives the float back.
    for (const float number : numbers) list.push_back(parseNumber(fmt::format("{}", number)).value_or(0));
    if (list.size() == 1) {
      values.insert(name, list[0]);
    } else {
      values.insert(name, std::move(list));
    }
  }
  toml::table textures;
  for (const auto& [name, texture] : after.textures) {
    if (texture != Texture{texture.bitmap}) failUsage("'{}' has a sampler, which cannot be written", name);
    if (texture.bitmap) textures.insert(name, tables.fileOf(texture.bitmap, name));
  }
  toml::table shader{{"file", after.code ? tables.pathTo(after.code->file) : ""}};
  if (!values.empty()) shader.insert("values", std::move(values));
  if (!textures.empty()) shader.insert("textures", std::move(textures));
  table.insert_or_assign("shader", std::move(shader));
}

}  // namespace kerare
