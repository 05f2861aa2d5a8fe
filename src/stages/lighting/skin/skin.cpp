#include "stages/lighting/skin/skin.hpp"

#include <algorithm>

#include "shaders.hpp"
#include "stages/lighting/skin/params.h"

namespace kerare {
namespace {

/// The fraction of a profile's light that lands more than x to one side, for x in units of d. A ring of radius r puts
/// acos(x / r) / pi of its own there.
double fractionBeyond(double x) {
  constexpr int rings = 64;
  double fraction = 0;
  for (int i = 0; i < rings; ++i) {
    const double unit = -std::log((i + 0.5) / rings);
    fraction += 0.25 * std::acos(std::min(x / unit, 1.0)) + 0.75 * std::acos(std::min(x / (3 * unit), 1.0));
  }
  return fraction / (rings * std::numbers::pi);
}

/// Each tap stands for a strip of the profile, so a straight edge is blurred exactly as the round profile would.
void addTaps(vec3 meanDistance, std::vector<vec4>& taps) {
  const dvec3 d = glm::max(dvec3(meanDistance) / static_cast<double>(MEAN_SCATTER_DISTANCE), 1e-30);
  const auto placeOf = [&](double tap) { return 12 * maxComponent(d) * std::pow(tap / SCATTER_TAPS, 2.2); };
  for (int tap = 1; tap <= SCATTER_TAPS; ++tap) {
    vec4& weights = taps.emplace_back(0, 0, 0, placeOf(tap));
    const double outer = tap < SCATTER_TAPS ? placeOf(tap + 0.5) : 1e30;
    for (int channel = 0; channel < 3; ++channel)
      weights[channel] =
          static_cast<float>(fractionBeyond(placeOf(tap - 0.5) / d[channel]) - fractionBeyond(outer / d[channel]));
  }
}

}  // namespace

Image addScattering(const Frame& frame, const GBuffer& gbuffer, Image diffuse, Image color) {
  Graph& graph = frame.graph;
  if (!diffuse) {
    graph.skip("skin", "no material scatters light under its surface");
    return color;
  }
  std::vector<vec4> taps;
  for (const vec3& profile : frame.world.materials().profiles()) addTaps(profile, taps);
  const bool oneProfile = taps.size() == SCATTER_TAPS;
  const auto paramsFor = [&](Pass& pass, Image source, double phase) {
    ScatterParams params{.view = frame.view.gpu(),
                         .gbuffer = gbuffer.read(pass),
                         .source = pass.read(source),
                         .stagger = frame.noiseOffsetOr(-1, phase)};
    std::ranges::copy(taps, std::begin(params.taps));
    return params;
  };
  const Image across = graph.image("light scattered across", diffuse.size(), diffuse.format());
  Pass first = graph.pass("scatter across");
  first.fullscreen(shaders::scatterAcross.with("ONE_PROFILE", oneProfile), paramsFor(first, diffuse, 0), across);
  Pass second = graph.pass("scatter down");
  second.fullscreen(shaders::scatterDown.with("ONE_PROFILE", oneProfile), paramsFor(second, across, 0.5),
                    {{{color, gpu::Load::Keep}}}, gpu::Blend::Add);
  return color;
}

}  // namespace kerare
