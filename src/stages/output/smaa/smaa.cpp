#include "stages/output/smaa/smaa.hpp"

#include "shaders.hpp"
#include "stages/output/smaa/area_tables.hpp"
#include "stages/output/smaa/params.h"

namespace kerare {
namespace {

struct SmaaTables {
  gpu::ImageRef straight, diagonal;
};

}  // namespace

dvec2 smaaJitter(SmaaSample sample) {
  if (sample == SmaaSample::Center) return dvec2(0);
  return dvec2(sample == SmaaSample::Early ? -0.25 : 0.25);
}

bool hasSmaa(const Frame& frame) { return frame.settings<SmaaSettings>().enabled && !frame.isAveraged(); }

SmaaSample smaaSampleOf(const FrameContext& frame, const FrameRole& role, const SmaaSettings& settings) {
  if (role.still || frame.temporal || frame.interlaced || !settings.enabled || !settings.temporal)
    return SmaaSample::Center;
  return frame.index % 2 == 0 ? SmaaSample::Early : SmaaSample::Late;
}

Image addSmaa(const Frame& frame, const SmaaInputs& inputs) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<SmaaSettings>();
  const auto& [picture, display, motionVectors, warp] = inputs;
  if (!hasSmaa(frame)) {
    graph.skip("smaa", "smaa.enabled is off, or a still's samples are averaged");
    frame.viewStates.forget<SmaaTables>();
    return picture;
  }
  const bool premultiplied = (display.flags & (DISPLAY_TRANSPARENT | DISPLAY_LINEAR)) == DISPLAY_TRANSPARENT;
  const SmaaSample sample = smaaSampleOf(frame, frame.role, settings);
  auto& tables = frame.viewState<SmaaTables>();
  if (!tables.straight) {
    const auto upload = [&](const AreaTable& table) {
      return frame.uploader.image(table.size, Format::Rg8, {table.texels});
    };
    tables.straight = upload(straightAreaTable());
    tables.diagonal = upload(diagonalAreaTable());
  }
  const uvec2 size = picture.size();
  SmaaParams params{
      .uvPerPixel = 1.0F / vec2(size), .threshold = settings.threshold, .table = static_cast<int>(sample)};

  const Image edges = graph.image("edges", size, Format::Rg8);
  Pass find = graph.pass("smaa edges");
  params.color = find.read(picture);
  find.fullscreen(shaders::smaaEdges, params, edges);

  const Image weights = graph.image("edge weights", size, Format::Rgba8);
  Pass weigh = graph.pass("smaa weights");
  params.edges = weigh.read(edges);
  params.straightAreas = weigh.read(graph.import("straight areas", tables.straight));
  params.diagonalAreas = weigh.read(graph.import("diagonal areas", tables.diagonal));
  weigh.fullscreen(shaders::smaaWeights, params, weights);

  const History<Image> smoothed = sample == SmaaSample::Center
                                      ? History<Image>{graph.image("smaa", size, picture.format()), {}}
                                      : graph.history("smaa", size, picture.format(), Resized::Keep);
  Pass blend = graph.pass("smaa blend");
  params.color = blend.read(picture);
  params.weights = blend.read(weights);
  blend.fullscreen(shaders::smaaBlend.with("PREMULTIPLIED", premultiplied), params, smoothed.current);
  if (!smoothed.previous) return smoothed.current;

  const Image resolved = graph.image("smaa resolved", size, picture.format());
  Pass resolve = graph.pass("smaa resolve");
  resolve.fullscreen(shaders::smaaResolve.with("PREMULTIPLIED", premultiplied)
                         .with("HAS_MOTION", motionVectors.hasMotion())
                         .with("WARPED", warp.barrel != 0 || warp.panini != 0),
                     SmaaResolveParams{motionVectors.read(resolve), warp, resolve.read(smoothed.current),
                                       resolve.read(smoothed.previous)},
                     resolved);
  return resolved;
}

}  // namespace kerare
