// Tile classification: an indirect draw that shades only the tiles which a compute pass has listed. It is plain
// plumbing.
// Reads: the list of tiles.
// Writes: the caller's targets, which are cleared elsewhere.

#pragma once

#include "graph/graph.hpp"
#include "services/tiles/tiles.h"
#include "shaders.hpp"

namespace kerare {

/// Runs a fragment shader over the listed tiles and clears the rest, or without a list over all of the targets.
template <typename Params>
void drawTiles(Pass& pass, const gpu::Program& fragment, Params params, Buffer list,
               const std::vector<Image>& targets) {
  Canvas canvas;
  for (const Image target : targets) canvas.targets.emplace_back(target, list ? gpu::Load::Zero : gpu::Load::Discard);
  if (!list) {
    pass.fullscreen(fragment, params, canvas);
    return;
  }
  params.tiles = {pass.read(list), 2.0F * TILE_SIDE / vec2(targets[0].size())};
  pass.draw({.vertex = shaders::tileCorners, .fragment = fragment}, params, canvas, Indirect{list});
}

}  // namespace kerare
