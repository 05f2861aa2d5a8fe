#include "kerare/shader.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/shader_reader.hpp"
#include "platform/files.hpp"
#include "stages/effects/shader_passes/shader_passes.hpp"
#include "world/shader_linker.hpp"

namespace kerare {
namespace {

ShaderRef checkedShader(std::string_view source, const std::string& name, const std::filesystem::path& file) {
  return within(name, [&] {
    Shader decoded = decodeShader(decodeText(source));
    decoded.name = name;
    decoded.file = file;
    auto shader = std::make_shared<const Shader>(std::move(decoded));
    const char* caller = shader->isForPass() ? modelOfPass(*shader).file : "frame/surfaces/shader_check.glsl";
    const std::string errors = gpu::findGlslErrors(caller, surroundingsOf({shader}));
    if (!errors.empty()) failInput("{}", explainShaderError(*shader, errors));
    return shader;
  });
}

}  // namespace

std::shared_ptr<const Shader> loadShader(const std::filesystem::path& path) {
  return checkedShader(asText(readFile(path)), textOf(path), std::filesystem::weakly_canonical(path));
}

std::shared_ptr<const Shader> makeShader(const std::string& source, const std::string& name) {
  return checkedShader(source, name, {});
}

std::vector<ShaderParameter> parametersOf(const Shader& shader) { return shader.parameters; }

}  // namespace kerare
