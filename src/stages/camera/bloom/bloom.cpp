#include "stages/camera/bloom/bloom.hpp"

#include <algorithm>
#include <cmath>

#include "services/downsample/downsample.hpp"
#include "shaders.hpp"
#include "stages/camera/bloom/params.h"
#include "stages/camera/bloom/wide_glow.hpp"

namespace kerare {

namespace {

struct LensDirt : HeldImage {};

/// Each pass spreads the light three times as far as the one before, and the last adds it to `glow`.
void addStreak(Graph& graph, const BloomSettings& settings, float angle, Image bright, Image glow) {
  // What is left at the streak's end is e to the minus this.
  constexpr float fading = 4;
  const float length = settings.streakLength / 100 * static_cast<float>(bright.size().y);
  const vec2 direction = vec2(std::cos(angle), -std::sin(angle)) / vec2(bright.size());
  const vec3 tint = settings.streakTint * settings.streakAmount / static_cast<float>(settings.streaks);
  const int passes = std::max(static_cast<int>(std::ceil(std::log(length) / std::log(3.0F))), 1);
  for (int i = 1; i <= passes; ++i) {
    const bool last = i == passes;
    const float stride = length / std::pow(3.0F, static_cast<float>(passes + 1 - i));
    const Image target = last ? glow : graph.image("streak", bright.size(), bright.format());
    Pass pass = graph.pass("bloom streaks");
    const StreakParams params{pass.read(bright), 1.0F / vec2(bright.size()), direction * stride,
                              std::exp(-fading * std::sqrt(stride / length / 3)), last ? tint : vec3(1)};
    pass.fullscreen(shaders::bloomStreak, params, {{{target, last ? gpu::Load::Keep : gpu::Load::Discard}}},
                    last ? gpu::Blend::Add : gpu::Blend::Off);
    bright = target;
  }
}

}  // namespace

Bloom addBloom(const Frame& frame, Image color, Buffer gain) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<BloomSettings>();
  if (!settings.enabled || settings.amount == 0) {
    graph.skip("bloom", "bloom.enabled is off, or its amount is 0");
    return {};
  }
  const auto addStep = [&](const gpu::Program& program, Image source, Image finer) {
    const Image target =
        graph.image("bloom", finer ? finer.size() : divideUp(source.size(), uvec2(2)), Format::Rgba16f);
    Pass pass = graph.pass("bloom");
    const BloomParams params{
        pass.read(gain),    pass.read(source), pass.read(finer), 1.0F / vec2(target.size()), 1.0F / vec2(source.size()),
        settings.threshold, settings.scatter};
    pass.fullscreen(program, params, target);
    return target;
  };

  // Down to a few texels, so that the glow covers the same fraction of any size of picture.
  std::vector<Image> levels{addDownsample(
      graph, "bloom", addStep(shaders::bloomBright.with("METERED", gain), color, {}), Format::Rgba16f, Halving::Tent)};
  while (levels.size() < 2 || levels.back().size().y > (settings.allRound ? 64 : 8))
    levels.push_back(addDownsample(graph, "bloom", levels.back(), Format::Rgba16f));
  if (settings.allRound) {
    const uvec2 size = divideUp(levels.back().size(), uvec2(2));
    levels.push_back(addWideGlow(graph, frame.wholeView, size, *settings.allRound, settings.scatter));
  }
  Image glow = levels.back();
  for (std::size_t i = levels.size() - 1; i-- > 0;) glow = addStep(shaders::bloomUp, glow, levels[i]);

  for (uint i = 0; i < settings.streaks && settings.streakAmount > 0; ++i) {
    const float offset = pi * static_cast<float>(i) / static_cast<float>(settings.streaks);
    addStreak(graph, settings, glm::radians(settings.streakAngle) + offset, levels[0], glow);
  }
  const Image dirt = frame.viewState<LensDirt>().add(graph, frame.uploader, settings.dirt, Format::Rgba8Srgb);
  return {glow, settings.amount, dirt, settings.dirtAmount};
}

}  // namespace kerare
