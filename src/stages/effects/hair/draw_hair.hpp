#pragma once

#include "frame/air/fog.hpp"
#include "stages/effects/hair/hair.hpp"

namespace kerare {

/// What one hair has left in the pixels of an area.
struct HairPixels {
  Buffer cores, fronts;
  gpu::Rect area;
};

using DrawnHair = std::vector<HairPixels>;

/// Shades and rasterizes the strands, and lays them over `color` and the G-buffer's depth. `white` is about the
/// pre-exposed radiance of a white surface.
DrawnHair addHair(Graph& graph, const FrameContext& frame, std::vector<PosedHair> hairs, const Lighting& lighting,
                  float white, const AirBefore& air, Image color);

/// Writes hair's velocity over that of the surfaces, where `depth` is still hair's.
void addHairMotion(Graph& graph, const DrawnHair& hairs, Image depth, Image motion);

}  // namespace kerare
