#include <algorithm>
#include <bit>

#include "services/paths/path_tracer.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"

namespace kerare {

PathFilm::PathFilm(const gpu::Device& device, uvec2 size)
    : size_(size),
      tiles_(divideUp(size, uvec2(FILM_TILE))),
      sums_(device.createBuffer(sizeof(vec4) * SUM_ROWS * FILM_TILE_PIXELS * tiles_.x * tiles_.y)) {
  for (uint y = 0; y < tiles_.y; ++y) {
    for (uint x = 0; x < tiles_.x; ++x) active_.push_back({x, y});
  }
}

GpuFilm PathFilm::read(Graph& graph, Pass& pass, bool writes) const {
  const Buffer sums = graph.import("film", sums_);
  return {writes ? pass.write(sums) : pass.read(sums), tiles_.x, 0};
}

std::vector<PathFilm::Batch> PathFilm::planRound(uint most) const {
  constexpr uint room = pathsInABatch / FILM_TILE_PIXELS;
  const auto count = static_cast<uint>(active_.size());
  std::vector<Batch> batches;
  for (uint first = 0; first < count; first += room)
    batches.push_back({first, std::min(room, count - first), std::clamp(room / count, 1U, most)});
  return batches;
}

void PathFilm::addBatch(const Frame& frame, const Batch& batch, const FilmExposure& exposure) const {
  Graph& graph = frame.graph;
  const uint paths = batch.tiles * batch.samples * FILM_TILE_PIXELS;
  const Buffer tiles =
      graph.upload("start camera paths", gpu::bytesOf(std::span(active_).subspan(batch.firstTile, batch.tiles)));
  const auto describe = [&](Pass& pass) { return GpuBatch{pass.read(tiles), batch.tiles, samples_, batch.samples, 0}; };
  // Buffers of one size serve every batch.
  const ExactTracer tracer(graph, exposure.rays, std::bit_ceil(paths), paths);
  Pass start = graph.pass("start camera paths");
  const StartCameraPathsParams params{.starts = tracer.start(start),
                                      .batch = describe(start),
                                      .view = exposure.view.gpu(),
                                      .aperture = exposure.aperture,
                                      .eye = exposure.view.eye - exposure.rays.scene->scene().anchor,
                                      .range = depthRangeOf(exposure.view),
                                      .origin = frame.place().seen,
                                      .seed = pcgHash(exposure.seed)};
  start.dispatch(shaders::startCameraPaths, params, groupsForList(paths));
  tracer.add(exposure.job);
  Pass add = graph.pass("add samples");
  add.dispatch(shaders::addSamples,
               AddSamplesParams{read(graph, add, true), describe(add), add.read(tracer.radiance),
                                add.read(tracer.notes), 1 / exposure.job.white, 0},
               groupsForList(batch.tiles * FILM_TILE_PIXELS));
}

Buffer PathFilm::addNoise(Graph& graph) const {
  const uint count = tiles_.x * tiles_.y;
  const Buffer noise = graph.buffer("noise of tiles", count * sizeof(float));
  Pass pass = graph.pass("measure noise");
  pass.dispatch(shaders::measureNoise, FilmParams{read(graph, pass, false), pass.write(noise), count, 0},
                groupsForList(count));
  return noise;
}

void PathFilm::retire(std::span<const float> noise, float threshold) {
  std::erase_if(active_, [&](WordPair tile) {
    // All of a tile's samples may have missed what its neighbour's have found.
    float most = noise[tile.y * tiles_.x + tile.x];
    for (uint y = std::max(tile.y, 1U) - 1; y < std::min(tile.y + 2, tiles_.y); ++y) {
      for (uint x = std::max(tile.x, 1U) - 1; x < std::min(tile.x + 2, tiles_.x); ++x)
        most = std::max(most, 0.6F * noise[y * tiles_.x + x]);
    }
    return most < threshold;
  });
}

DevelopedFilm PathFilm::addDevelop(Graph& graph, bool overAlbedo) const {
  const DevelopedFilm developed{
      graph.image("mean light", size_, Format::Rgba32f), graph.image("mean albedo", size_, Format::Rgba16f),
      graph.image("mean shape", size_, Format::Rgba32f), graph.image("traced shares", size_, Format::Rg16f),
      graph.image("traced glow", size_, Format::Rgba32f)};
  Pass pass = graph.pass("develop film");
  pass.fullscreen(shaders::developFilm.with("OVER_ALBEDO", overAlbedo), FilmParams{.film = read(graph, pass, false)},
                  Canvas{{developed.light, developed.albedo, developed.shape, developed.shares, developed.glow}});
  return developed;
}

}  // namespace kerare
