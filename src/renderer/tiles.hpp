// A still that is too large to draw at once, as tiles that overlap and fade into each other. A small picture of the
// whole comes first, and gives them all its exposure, focus, glow and flares.

#pragma once

#include "renderer/flight.hpp"

namespace kerare {

struct TileSettings {
  uint size = 0;

  void declare(Fields& fields) {
    fields.integer("tiles.size", size, {0, 16384, "pixels"},
                   "A still with a longer side is drawn in tiles of this size, or of 64. 0 tiles only what would not "
                   "fit.");
  }
};

/// Whether it is a still that could be put together on the host.
bool canBeTiled(const Order& order);
/// Whether the settings ask for tiles, or the device cannot do without.
bool needsTiles(const Order& order, const gpu::Capabilities& device);

/// Returns once it has landed.
std::shared_ptr<Flight> drawInTiles(Engine& engine, const Order& order);

/// For a tile, the shot of the whole picture.
Shot wholeShotOf(const Order& order);
/// Narrows a frame of the whole picture to the order's tile, if it has one.
void cropToTile(const Order& order, FrameContext& frame, FrameRole& role);

}  // namespace kerare
