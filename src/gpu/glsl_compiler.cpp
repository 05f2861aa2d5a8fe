#include "gpu/glsl_compiler.hpp"

#include <xxhash.h>

#include <algorithm>
#include <map>
#include <semaphore>
#include <shaderc/shaderc.hpp>
#include <thread>

#include "core/error.hpp"
#include "gpu/spirv_cache.hpp"

namespace kerare::gpu {
namespace {

const std::map<std::string_view, std::string_view>& embeddedGlsl() {
  // Never destroyed: a compiler's thread may still read it while the process ends.
  static const auto* const files = new std::map<std::string_view, std::string_view>{
#include "glsl_sources.inc"
  };
  return *files;
}

class EmbeddedIncluder : public shaderc::CompileOptions::IncluderInterface {
 public:
  shaderc_include_result* GetInclude(const char* name, shaderc_include_type /*type*/, const char* /*from*/,
                                     std::size_t /*depth*/) override {
    const auto found = embeddedGlsl().find(name);
    const bool known = found != embeddedGlsl().end();
    const std::string_view file = known ? found->first : "";
    const std::string_view text = known ? found->second : "it is not embedded";
    return results_
        .emplace_back(new shaderc_include_result{file.data(), file.size(), text.data(), text.size(), nullptr})
        .get();
  }
  void ReleaseInclude(shaderc_include_result* /*result*/) override {}

 private:
  std::vector<std::unique_ptr<shaderc_include_result>> results_;
};

std::string surrounded(std::string_view file, std::string_view flag, const Surroundings& code) {
  std::string_view source = embeddedGlsl().at(file);
  if (source.starts_with("#version")) source.remove_prefix(source.find('\n'));
  return fmt::format("#version 460\n#define KERARE_INT64 {}\n{}\n{}\n#line 1 \"{}\"\n{}\n{}", code.int64 ? 1 : 0,
                     flag.empty() ? "" : fmt::format("#define {}", flag.substr(2)), code.before, file, source,
                     code.after);
}

shaderc::SpvCompilationResult compileGlsl(std::string_view file, const std::string& text, bool optimizes) {
  shaderc::CompileOptions options;
  options.SetTargetEnvironment(shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_3);
  options.SetIncluder(std::make_unique<EmbeddedIncluder>());
  options.SetSuppressWarnings();
  // As the build does, so that code which changes nothing leaves the same arithmetic.
  if (optimizes) options.SetOptimizationLevel(shaderc_optimization_level_performance);
  const shaderc_shader_kind kind = file.ends_with(".vert")   ? shaderc_vertex_shader
                                   : file.ends_with(".frag") ? shaderc_fragment_shader
                                                             : shaderc_compute_shader;
  return shaderc::Compiler().CompileGlslToSpv(text, kind, "kerare", options);
}

std::string keyOfGlsl(const std::string& text) {
  static const std::uint64_t ofIncludes = [] {
    std::uint64_t hash = 0;
    for (const auto& [file, source] : embeddedGlsl()) hash = XXH3_64bits_withSeed(source.data(), source.size(), hash);
    return hash;
  }();
  const XXH128_hash_t hash = XXH3_128bits_withSeed(text.data(), text.size(), ofIncludes);
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::vector<uint> compileOrRecall(const Shader& model, const Surroundings& code) {
  const std::string text = surrounded(model.file, model.flag, code);
  const std::string key = keyOfGlsl(text);
  std::vector<uint> words = recallSpirv(key);
  if (!words.empty()) return words;
  // Half of the cores are left to the frames that go on meanwhile.
  static std::counting_semaphore<> turns(std::max(std::thread::hardware_concurrency() / 2, 2U));
  turns.acquire();
  const std::shared_ptr<void> turn(nullptr, [](void*) { turns.release(); });
  const shaderc::SpvCompilationResult result = compileGlsl(model.file, text, true);
  if (result.GetCompilationStatus() != shaderc_compilation_status_success)
    failInput("cannot put the scene's shaders into {}: {}", model.file, result.GetErrorMessage());
  words.assign(result.begin(), result.end());
  storeSpirv(key, words);
  return words;
}

}  // namespace

std::string findGlslErrors(std::string_view file, const Surroundings& code) {
  const shaderc::SpvCompilationResult result = compileGlsl(file, surrounded(file, "", code), false);
  return result.GetCompilationStatus() == shaderc_compilation_status_success ? "" : result.GetErrorMessage() + "\n";
}

Variant::Variant(const Shader& model, Surroundings code)
    : compiled_(std::async(std::launch::async, [&model, code = std::move(code)] {
        auto compiled = std::make_unique<Compiled>(Compiled{compileOrRecall(model, code), model});
        compiled->shader.code = compiled->shader.portable = compiled->words;
        return compiled;
      })) {}

bool Variant::isReady() const { return compiled_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }

}  // namespace kerare::gpu
