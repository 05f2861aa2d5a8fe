#include "world/alpha_mipmaps.hpp"

#include <algorithm>

#include "core/math.hpp"
#include "scene/noise.hpp"
#include "world/mipmaps.hpp"

namespace kerare {
namespace {

std::size_t offsetOf(const Bitmap& bitmap, uint x, uint y) {
  return 4 * (std::size_t{std::min(y, bitmap.height - 1)} * bitmap.width + std::min(x, bitmap.width - 1));
}

void fillClearTexels(Bitmap& level, const Bitmap& coarser) {
  for (uint y = 0; y < level.height; ++y) {
    for (uint x = 0; x < level.width; ++x) {
      std::uint8_t* texel = &level.rgba[offsetOf(level, x, y)];
      if (texel[3] == 0) std::copy_n(&coarser.rgba[offsetOf(coarser, x / 2, y / 2)], 3, texel);
    }
  }
}

/// What a bilinear filter gives at points that are spread evenly over the level.
std::vector<float> filteredAlphas(const Bitmap& level) {
  const std::size_t count = std::min<std::size_t>(2 * level.rgba.size(), 1U << 15U);
  std::vector<float> alphas(count);
  for (std::size_t i = 0; i < count; ++i) {
    const dvec2 uv = glm::fract(0.5 + dvec2(0.7548776662466927, 0.5698402909980532) * static_cast<double>(i));
    const vec2 at = glm::max(uv * dvec2(level.width, level.height) - 0.5, 0.0);
    const auto alpha = [&, first = uvec2(at)](uint right, uint down) {
      return static_cast<float>(level.rgba[offsetOf(level, first.x + right, first.y + down) + 3]);
    };
    const vec2 fraction = glm::fract(at);
    alphas[i] = glm::mix(glm::mix(alpha(0, 0), alpha(1, 0), fraction.x), glm::mix(alpha(0, 1), alpha(1, 1), fraction.x),
                         fraction.y);
  }
  return alphas;
}

double coverageOf(const Bitmap& level, float cutoff) {
  const std::vector<float> alphas = filteredAlphas(level);
  return static_cast<double>(std::ranges::count_if(alphas, [=](float alpha) { return alpha >= cutoff; })) /
         static_cast<double>(alphas.size());
}

void keepCoverage(Bitmap& level, float cutoff, double coverage) {
  if (std::abs(coverageOf(level, cutoff) - coverage) <= 0.03 * std::min(coverage, 1 - coverage)) return;
  // A fine, even pattern such as a net's averages to one value, which would pass everywhere or nowhere.
  for (std::size_t i = 3; i < level.rgba.size(); i += 4) {
    const auto alpha = static_cast<float>(level.rgba[i]);
    const float noise = static_cast<float>(scrambleBits(static_cast<uint>(i)) >> 8U) * 0x1p-24F - 0.5F;
    level.rgba[i] = static_cast<std::uint8_t>(std::lround(alpha + 0.25F * noise * std::min(alpha, 255 - alpha)));
  }
  std::vector<float> alphas = filteredAlphas(level);
  const auto failing = alphas.begin() + std::lround((1 - coverage) * static_cast<double>(alphas.size() - 1));
  std::ranges::nth_element(alphas, failing);
  const float threshold = glm::clamp(*failing, 1.0F, 254.0F);
  // That value moves to the cutoff, while clear and solid stay as they are.
  for (std::size_t i = 3; i < level.rgba.size(); i += 4) {
    const auto alpha = static_cast<float>(level.rgba[i]);
    const float moved =
        threshold <= cutoff ? alpha * cutoff / threshold : 255 - (255 - alpha) * (255 - cutoff) / (255 - threshold);
    level.rgba[i] = static_cast<std::uint8_t>(std::lround(glm::clamp(moved, 0.0F, 255.0F)));
  }
}

}  // namespace

AlphaUse AlphaUse::cutAt(float fraction) {
  constexpr float steps = 20;
  if (!(fraction > 0 && fraction < 1)) return {true};
  return {true, static_cast<std::uint8_t>(
                    std::lround(255 * glm::clamp(std::round(fraction * steps), 1.0F, steps - 1) / steps))};
}

std::vector<Bitmap> buildAlphaMipmaps(const Bitmap& top, std::uint8_t cutoff) {
  std::vector<Bitmap> levels = buildWeightedMipmaps(top);
  levels.insert(levels.begin(), top);
  for (std::size_t i = levels.size() - 1; i-- > 0;) fillClearTexels(levels[i], levels[i + 1]);
  if (cutoff == 0) return levels;
  const double coverage = coverageOf(top, cutoff);
  // The last few texels cannot hold a fraction, and are all or nothing as the plain mean is.
  for (std::size_t i = 1; i < levels.size() && levels[i].rgba.size() > 4; ++i)
    keepCoverage(levels[i], cutoff, coverage);
  return levels;
}

}  // namespace kerare
