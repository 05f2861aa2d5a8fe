#include "stages/lighting/environment/environment.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <deque>

#include "core/convert.hpp"
#include "scene/panorama.hpp"
#include "shaders.hpp"
#include "stages/lighting/environment/params.h"

namespace kerare {
namespace {

constexpr float greatestHalf = 32768;
constexpr uint widestBackground = 8192;
constexpr uint brdfTableSize = 32;

gpu::ImageRef uploadLevels(Uploader& uploader, const std::vector<const Panorama*>& levels, float unit) {
  std::vector<std::vector<std::uint16_t>> halves;
  std::vector<ByteSpan> bytes;
  for (const Panorama* level : levels) {
    auto& texels = halves.emplace_back(level->rgb.size() / 3 * 4);
    for (std::size_t i = 0; i < level->rgb.size(); ++i) texels[i + i / 3] = meshopt_quantizeHalf(level->rgb[i] / unit);
    bytes.push_back(gpu::bytesOf(texels));
  }
  return uploader.image({levels[0]->width, levels[0]->height}, Format::Rgba16f, bytes);
}

}  // namespace

void EnvironmentStage::update(const Environment& environment, const EnvironmentSettings& settings, Uploader& uploader,
                              const Panorama* backdrop) {
  const bool same = environment.panorama == environment_.panorama && settings.findSun == findSun_;
  environment_ = environment;
  findSun_ = settings.findSun;
  if (!same) {
    panorama_ = backdrop_ = unfiltered_ = filtered_ = nullptr;
    found_.reset();
    coarse_.reset();
    if (environment.panorama) upload(*environment.panorama, backdrop, uploader);
  }
  if (!found_) return;
  const auto angle = static_cast<double>(glm::radians(environment.rotation));
  const dmat4 rotation = toMatrix({.rotation = {0, std::sin(angle / 2), 0, std::cos(angle / 2)}});
  sun_ = {{.type = Light::Type::Sun,
           .color = toColor(found_->illuminance * toGlm(environment.color)),
           .angularSize = found_->angularSize,
           .flareElements = environment.flareElements},
          rotation * dmat4(lookAlong(-found_->towards))};
}

void EnvironmentStage::upload(const Panorama& panorama, const Panorama* backdrop, Uploader& uploader) {
  // Half floats end at 65,504, and a sun is brighter than that.
  unit_ = std::max(std::ranges::max(panorama.rgb), 1e-20F) / greatestHalf;
  if (backdrop != nullptr) {
    unit_ = std::max(unit_, std::ranges::max(backdrop->rgb) / greatestHalf);
    backdrop_ = uploadLevels(uploader, {backdrop}, unit_);
  }

  const uvec2 size(panorama.width, panorama.height);
  const uvec2 fitting =
      glm::min(size, uvec2(std::min(widestBackground, uploader.device().capabilities().maxImageSide)));
  const Panorama reduced = fitting != size ? resample(panorama, fitting) : Panorama();
  panorama_ = uploadLevels(uploader, {fitting != size ? &reduced : &panorama}, unit_);

  std::deque<Panorama> chain{resample(panorama, {FILTER_SOURCE_WIDTH, FILTER_SOURCE_WIDTH / 2})};
  mean_ = meanRadiance(chain[0]);
  if (findSun_) found_ = extractSun(chain[0]);
  std::vector<const Panorama*> levels{&chain[0]};
  for (uint width = FILTER_SOURCE_WIDTH / 2; width >= 4; width /= 2) {
    levels.push_back(&chain.emplace_back(resample(chain.back(), {width, width / 2})));
  }
  coarse_ = std::make_shared<const Panorama>(chain[2]);
  unfiltered_ = uploadLevels(uploader, levels, unit_);
  filtered_ = uploader.device().createImage({{ENVIRONMENT_ATLAS_WIDTH, ENVIRONMENT_LARGEST_MAP}, Format::Rgba16f});
}

EnvironmentLight EnvironmentStage::add(Graph& graph) {
  const bool needsTable = !brdfTable_;
  if (needsTable) brdfTable_ = graph.device().createImage({uvec2(brdfTableSize), Format::Rgba16f});
  const float angle = glm::radians(environment_.rotation);
  const EnvironmentLight light{.filtered = graph.import("filtered environment", filtered_),
                               .panorama = graph.import("panorama", panorama_),
                               .brdfTable = graph.import("BRDF table", brdfTable_),
                               .scale = toGlm(environment_.color) * (panorama_ ? unit_ : 1),
                               .rotation = {std::cos(angle), std::sin(angle)},
                               .backdrop = graph.import("backdrop", backdrop_)};
  if (needsTable) graph.pass("BRDF table").fullscreen(shaders::brdfTable, BrdfTableParams{1024}, light.brdfTable);

  const Image source = graph.import("unfiltered environment", std::exchange(unfiltered_, nullptr));
  graph.skip("environment",
             filtered_ ? "the panorama was filtered once, in an earlier frame" : "there is no panorama to filter");
  for (int map = 0; source && map <= ENVIRONMENT_IRRADIANCE_MAP; ++map) {
    // The first pass clears the gaps between the maps, which a sample at an edge touches with no weight.
    const gpu::Rect area{uvec2(ENVIRONMENT_MAP_LEFT(map), 0), uvec2(ENVIRONMENT_MAP_SIZE(map))};
    const Canvas canvas = map == 0 ? Canvas{{{light.filtered, gpu::Load::Zero}}, {}, area}
                                   : Canvas{{{light.filtered, gpu::Load::Keep}}, area};
    Pass pass = graph.pass("filter environment");
    pass.fullscreen(shaders::filterEnvironment, FilterEnvironmentParams{pass.read(source), map}, canvas);
  }
  return light;
}

float EnvironmentStage::meanLuminance() const {
  return luminance(toGlm(environment_.color) * (panorama_ ? mean_ : vec3(1)));
}

}  // namespace kerare
