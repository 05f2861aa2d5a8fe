#include "gpu/shader_sources.hpp"

#include <cstring>
#include <fstream>
#include <set>
#include <utility>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "platform/child.hpp"
#include "platform/folders.hpp"
#include "platform/paths.hpp"

namespace kerare::gpu {
namespace {

void addWithIncludes(std::set<std::string>& files, const std::filesystem::path& folder, const std::string& file) {
  if (!files.insert(file).second) return;
  constexpr std::string_view directive = "#include \"";
  std::ifstream source(folder / file);
  for (std::string line; std::getline(source, line);) {
    if (!line.starts_with(directive)) continue;
    const std::string included = line.substr(directive.size(), line.find('"', directive.size()) - directive.size());
    // Shared headers also name C++ headers, in a branch that GLSL does not see.
    if (!included.ends_with(".hpp")) addWithIncludes(files, folder, included);
  }
}

bool hasChanged(const ShaderSources& sources, const Shader& shader, std::filesystem::file_time_type since) {
  std::set<std::string> files;
  addWithIncludes(files, sources.folder, shader.file);
  bool changed = false;
  for (const std::string& file : files) {
    std::error_code missing;
    if (std::filesystem::last_write_time(sources.folder / file, missing) <= since || missing) continue;
    // The host would go on filling the old layout, and a shader would follow wild addresses.
    if (file.ends_with(".h")) failInput("{}: C++ shares this header, so Kerare must be built again", file);
    changed = true;
  }
  return changed;
}

std::vector<uint> compile(const ShaderSources& sources, const Shader& shader, bool int64) {
  const MemoryFile output;
  Child compiler;
  std::vector<std::string> command{sources.compiler,
                                   "--target-env=vulkan1.3",
                                   "-O",
                                   "-Werror",
                                   int64 ? "-DKERARE_INT64=1" : "-DKERARE_INT64=0",
                                   "-I",
                                   textOf(sources.folder),
                                   textOf(sources.folder / shader.file),
                                   "-o",
                                   "-"};
  if (*shader.flag != 0) command.emplace_back(shader.flag);
  const std::error_code error = compiler.start(std::move(command), {.output = &output.descriptor()});
  if (error) failInput("{}: cannot run it: {}", sources.compiler, error.message());
  if (const Child::Ending ending = compiler.wait(); !ending.succeeded())
    failInput("{}",
              ending.messages.empty() ? fmt::format("{}: {}", shader.file, ending.describe()) : ending.messages[0]);
  const Bytes code = output.read(limits::fileBytes);
  std::vector<uint> words(code.size() / sizeof(uint));
  if (words.empty()) failInput("{}: the compiler gave no code", shader.file);
  std::memcpy(words.data(), code.data(), words.size() * sizeof(uint));
  return words;
}

}  // namespace

std::optional<ShaderSources> ShaderSources::find() {
  const auto note = findCompanion("KERARE_SHADER_SOURCES", "kerare-shaders.txt");
  if (!note) return std::nullopt;
  std::ifstream lines(*note);
  std::string compiler;
  std::string folder;
  if (!std::getline(lines, compiler) || !std::getline(lines, folder)) return std::nullopt;
  return ShaderSources{compiler, pathOf(folder)};
}

uint ShaderSources::reload(const Device& device, const std::vector<const Shader*>& shaders,
                           std::filesystem::file_time_type since) const {
  std::vector<const Shader*> changed = shaders;
  std::erase_if(changed, [&](const Shader* shader) { return !hasChanged(*this, *shader, since); });
  std::vector<std::vector<uint>> codes(changed.size());
  parallelFor(changed.size(),
              [&](std::size_t i) { codes[i] = compile(*this, *changed[i], device.capabilities().int64); });
  for (std::size_t i = 0; i < changed.size(); ++i) device.replaceShader(*changed[i], codes[i]);
  return static_cast<uint>(changed.size());
}

}  // namespace kerare::gpu
