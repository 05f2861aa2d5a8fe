#include "stages/lighting/probes/probes.hpp"

#include "stages/lighting/probes/bake_store.hpp"

namespace kerare {

std::optional<BakedLight> ProbeStage::bake(const BakeContext& context, const ProbeSettings& settings) {
  if (stillBounds(context.world).empty()) return std::nullopt;
  BakedLight baked = bakeLight(context, settings.recipe);
  baked.key = keys_.keyOf(context.world.content(), settings.recipe, openShells(context.world, context.viewer));
  if (settings.cache) cacheBake(baked);
  return baked;
}

void ProbeStage::update(const BakeContext& context, const ProbeSettings& settings, std::optional<float> timeStep) {
  constexpr float restBeforeBaking = 0.5F;
  const Content& content = context.world.content();
  std::vector<uint> shells = openShells(context.world, context.viewer);
  const bool otherFile = settings.file != file_;
  const bool changed = otherFile || recipe_ != settings.recipe || shells != shells_ || stillPartsDiffer(content, seen_);
  rested_ = changed ? 0 : rested_ + std::max(timeStep.value_or(0), 1.0F / 120);
  outdated_ = outdated_ || changed;
  const bool first = !recipe_;
  seen_ = content;
  shells_ = std::move(shells);
  recipe_ = settings.recipe;
  file_ = settings.file;
  if (otherFile) key_ = 0;
  if (!outdated_ || (timeStep && !first && rested_ < restBeforeBaking)) return;

  const std::uint64_t key = keys_.keyOf(content, settings.recipe, shells_);
  if (key != key_) {
    BakeRecipe former = settings.recipe;
    if (former.count == BakeRecipe().count) former.count = BakeRecipe::formerCount;
    std::optional<BakedLight> baked = findBake(key, keys_.keyOf(content, former, shells_), settings);
    if (!baked) baked = bake(context, settings);
    held_.reset();
    if (baked) held_.emplace(context.uploader, *baked);
  }
  key_ = key;
  outdated_ = false;
}

Probes importProbes(const Frame& frame) {
  const bool enabled = frame.settings<ProbeSettings>().enabled;
  Probes probes = enabled ? frame.deviceState<ProbeStage>().import(frame.graph, frame.view.eye) : Probes();
  probes.constants.jitter = 1 - 1 / static_cast<float>(frame.samples);
  if (!probes.irradiance)
    frame.graph.skip("probes", enabled ? "nothing in the scene stands still" : "probes.enabled is off");
  return probes;
}

}  // namespace kerare
