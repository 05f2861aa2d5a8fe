#include "stages/geometry/coarse/coarse.hpp"

#include "shaders.hpp"
#include "stages/geometry/coarse/params.h"

namespace kerare {
namespace {

bool hasCoarseRim(const Frame& frame) {
  return frame.settings<CoarseSettings>().rim > 0 && frame.view.perspective && !frame.role.still;
}

Image addRates(const Frame& frame, const Visibility& visibility, const History<Image>& detail) {
  const float rim = frame.settings<CoarseSettings>().rim;
  const Image rates = frame.graph.image("shading rates", divideUp(frame.view.size, uvec2(RATE_TILE)), Format::Rg8);
  Pass pass = frame.graph.pass("shading rates");
  const RatesParams params{
      .pixels = pass.read(visibility.pixels),
      .view = frame.view.gpu(),
      .reprojection = frame.view.reprojection(frame.previousView),
      .depthFromClip = frame.view.depthFromClip(),
      .detail = pass.read(detail.previous),
      .uvPerPreviousPixel = 1.0F / vec2(roundUp(frame.previousView.size, uvec2(RATE_TILE))),
      .focus = static_cast<float>(frame.focus),
      .tolerance = frame.settings<CoarseSettings>().tolerance / 255,
      .rim = hasCoarseRim(frame) ? glm::tan(glm::radians(glm::min(vec2(rim, rim + 10), 89.9F))) : vec2(1e30F)};
  pass.fullscreen(shaders::chooseRates.with("HAS_HISTORY", detail.previous && frame.role.age > 0), params, rates);
  return rates;
}

}  // namespace

History<Image> makeDetail(const Frame& frame) {
  if (!frame.settings<CoarseSettings>().enabled || !frame.temporal) {
    frame.graph.skip("coarse", frame.temporal ? "coarse.enabled is off" : "TAA does not run");
    return {};
  }
  return frame.graph.history("detail", divideUp(frame.view.size, uvec2(RATE_TILE)), Format::Rgba16f, Resized::Keep);
}

CoarseSamples addCoarseSamples(const Frame& frame, const Visibility& visibility, const History<Image>& detail) {
  if (!detail.current && !hasCoarseRim(frame)) return {};
  Graph& graph = frame.graph;
  const Image rates = addRates(frame, visibility, detail);
  CoarseSamples samples{.size = frame.view.size};
  const std::size_t blocks = std::size_t{samples.blocks().x} * samples.blocks().y;
  samples.counts = graph.buffer("sample counts", blocks * COARSE_COUNT_STRIDE * sizeof(uint));
  samples.list = graph.buffer("coarse samples", blocks * COARSE_BLOCK * COARSE_BLOCK * sizeof(WordPair));
  samples.quads = graph.image("samples of quads", divideUp(samples.size, uvec2(2)), Format::R32ui);
  graph.pass("coarse samples").fill(samples.counts, 0);
  Pass pass = graph.pass("coarse samples");
  const ChooseSamplesParams params{.samples = {.counts = pass.write(samples.counts),
                                               .list = pass.write(samples.list),
                                               .blocksAcross = static_cast<int>(samples.blocks().x),
                                               .size = samples.size},
                                   .pixels = pass.read(visibility.pixels),
                                   .rates = pass.read(rates)};
  pass.fullscreen(shaders::chooseSamples, params, samples.quads);
  return samples;
}

Image addExpansion(const Frame& frame, const CoarseSamples& samples, Image packed, Image whole) {
  const bool words = packed.format() == Format::Rg32ui || packed.format() == Format::Rgba32ui;
  Pass pass = frame.graph.pass("expand samples");
  pass.fullscreen(
      words ? shaders::expandWords : shaders::expandColor,
      ExpandParams{.samples = samples.read(pass), .source = pass.read(packed), .uvPerPixel = 1.0F / vec2(samples.size)},
      whole);
  return whole;
}

void addDetail(const Frame& frame, Image color, Buffer gain, Image depth, Image detail) {
  if (!detail) return;
  Pass pass = frame.graph.pass("measure detail");
  const DetailParams params{.gain = pass.read(gain),
                            .color = pass.read(color),
                            .depth = pass.read(depth),
                            .uvPerPixel = 1.0F / vec2(frame.view.size),
                            .focus = static_cast<float>(frame.focus)};
  pass.fullscreen(shaders::measureDetail.with("METERED", gain), params, detail);
}

}  // namespace kerare
