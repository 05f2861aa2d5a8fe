#include "gpu/glsl_compiler.hpp"

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <xxhash.h>

#include <algorithm>
#include <deque>
#include <map>
#include <semaphore>
#include <spirv-tools/optimizer.hpp>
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

class EmbeddedIncluder : public glslang::TShader::Includer {
 public:
  IncludeResult* includeLocal(const char* name, const char* /*from*/, std::size_t /*depth*/) override {
    const auto found = embeddedGlsl().find(name);
    if (found == embeddedGlsl().end()) return nullptr;
    return &results_.emplace_back(name, found->second.data(), found->second.size(), nullptr);
  }
  void releaseInclude(IncludeResult* /*result*/) override {}

 private:
  std::deque<IncludeResult> results_;
};

std::string surrounded(std::string_view file, std::string_view flag, const Surroundings& code) {
  std::string_view source = embeddedGlsl().at(file);
  if (source.starts_with("#version")) source.remove_prefix(source.find('\n'));
  return fmt::format("#version 460\n#define KERARE_INT64 {}\n{}\n{}\n#line 1 \"{}\"\n{}\n{}", code.int64 ? 1 : 0,
                     flag.empty() ? "" : fmt::format("#define {}", flag.substr(2)), code.before, file, source,
                     code.after);
}

struct CompiledGlsl {
  std::vector<uint> words;
  std::string errors;
};

CompiledGlsl compileGlsl(std::string_view file, const std::string& text) {
  [[maybe_unused]] static const bool initialized = glslang::InitializeProcess();
  const EShLanguage stage = file.ends_with(".vert")   ? EShLangVertex
                            : file.ends_with(".frag") ? EShLangFragment
                                                      : EShLangCompute;
  const auto rules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules | EShMsgSuppressWarnings);
  const char* source = text.c_str();
  glslang::TShader shader(stage);
  shader.setStrings(&source, 1);
  shader.setPreamble("#extension GL_GOOGLE_include_directive : enable\n");
  shader.setEnvInput(glslang::EShSourceGlsl, stage, glslang::EShClientVulkan, 100);
  shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_3);
  shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_6);
  EmbeddedIncluder includer;
  if (!shader.parse(GetDefaultResources(), 460, false, rules, includer)) return {.errors = shader.getInfoLog()};
  glslang::TProgram program;
  program.addShader(&shader);
  if (!program.link(rules)) return {.errors = program.getInfoLog()};
  CompiledGlsl compiled;
  glslang::GlslangToSpv(*program.getIntermediate(stage), compiled.words);
  return compiled;
}

/// As the build does, so that code which changes nothing leaves the same arithmetic.
void optimize(CompiledGlsl& compiled) {
  spvtools::Optimizer optimizer(SPV_ENV_VULKAN_1_3);
  optimizer.SetMessageConsumer([&](auto, auto, const auto&, const char* message) { compiled.errors = message; });
  optimizer.RegisterPass(spvtools::CreateStripDebugInfoPass()).RegisterPerformancePasses();
  spvtools::OptimizerOptions options;
  options.set_run_validator(false);
  if (!optimizer.Run(compiled.words.data(), compiled.words.size(), &compiled.words, options)) compiled.words.clear();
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
  CompiledGlsl compiled = compileGlsl(model.file, text);
  if (!compiled.words.empty()) optimize(compiled);
  if (compiled.words.empty()) failInput("cannot put the scene's shaders into {}: {}", model.file, compiled.errors);
  storeSpirv(key, compiled.words);
  return compiled.words;
}

}  // namespace

std::string findGlslErrors(std::string_view file, const Surroundings& code) {
  return compileGlsl(file, surrounded(file, "", code)).errors;
}

Variant::Variant(const Shader& model, Surroundings code)
    : compiled_(std::async(std::launch::async, [&model, code = std::move(code)] {
        auto compiled = std::make_unique<Compiled>(Compiled{compileOrRecall(model, code), model});
        compiled->shader.code = compiled->shader.portable = compiled->words;
        return compiled;
      })) {}

bool Variant::isReady() const { return compiled_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }

}  // namespace kerare::gpu
