#include "io/color_config.hpp"

#include <OpenColorIO/OpenColorIO.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {

namespace ocio = OCIO_NAMESPACE;

struct ColorConfig {
  std::string name;
  ocio::ConstConfigRcPtr config;
};

namespace {

/// OpenColorIO's messages span lines.
template <typename Work>
auto blamingConfig(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const ocio::Exception& error) {
    std::string message = error.what();
    std::ranges::replace(message, '\n', ' ');
    failInput("{}: {}", name, trim(message));
  }
}

/// `chosen`, or without one `usual`.
template <typename NameAt>
std::string nameInConfig(const ColorConfig& config, const char* key, const std::string& chosen, const char* usual,
                         int count, const NameAt& nameAt) {
  std::vector<std::string> names;
  names.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) names.emplace_back(nameAt(i));
  if (chosen.empty() || std::ranges::find(names, chosen) != names.end()) return chosen.empty() ? usual : chosen;
  failUsage("{}: {} is '{}', and must be one of {}", config.name, key, chosen, join(names, ", "));
}

ocio::ConstCPUProcessorRcPtr processorOf(const ColorConfig& file, const ColorView& view) {
  const ocio::Config& config = *file.config;
  const std::string input = view.input.empty() ? ocio::ROLE_SCENE_LINEAR : view.input;
  // Roles and aliases are names too, so the list is only for the message.
  if (!config.getColorSpace(input.c_str()))
    nameInConfig(file, "ocio.input", input, "", config.getNumColorSpaces(),
                 [&](int i) { return config.getColorSpaceNameByIndex(i); });
  const std::string display = nameInConfig(file, "ocio.display", view.display, config.getDefaultDisplay(),
                                           config.getNumDisplays(), [&](int i) { return config.getDisplay(i); });
  const char* shown = display.c_str();
  const std::string name = nameInConfig(file, "ocio.view", view.view, config.getDefaultView(shown),
                                        config.getNumViews(shown), [&](int i) { return config.getView(shown, i); });
  const ocio::DisplayViewTransformRcPtr transform = ocio::DisplayViewTransform::Create();
  transform->setSrc(input.c_str());
  transform->setDisplay(shown);
  transform->setView(name.c_str());
  const ocio::LegacyViewingPipelineRcPtr pipeline = ocio::LegacyViewingPipeline::Create();
  pipeline->setDisplayViewTransform(transform);
  pipeline->setLooksOverrideEnabled(!view.look.empty());
  pipeline->setLooksOverride(view.look.c_str());
  return pipeline->getProcessor(file.config, config.getCurrentContext())
      ->getOptimizedCPUProcessor(ocio::OPTIMIZATION_LOSSLESS);
}

}  // namespace

std::shared_ptr<const ColorConfig> loadColorConfig(const std::filesystem::path& path) {
  // What is no plain file, or is missing, gets the error that it would anywhere else.
  static_cast<void>(readFile(path));
  return blamingConfig(textOf(path), [&] {
    const ocio::ConstConfigRcPtr config = ocio::Config::CreateFromFile(textOf(path).c_str());
    config->validate();
    return std::make_shared<const ColorConfig>(ColorConfig{textOf(path), config});
  });
}

void applyColorView(const ColorConfig& config, const ColorView& view, std::span<vec3> colors) {
  constexpr std::size_t run = 4096;
  const auto processor = blamingConfig(config.name, [&] { return processorOf(config, view); });
  parallelFor(divideUp(colors.size(), run), [&](std::size_t i) {
    ocio::PackedImageDesc part(&colors[i * run], static_cast<long>(std::min(run, colors.size() - i * run)), 1, 3);
    processor->apply(part);
  });
}

}  // namespace kerare
