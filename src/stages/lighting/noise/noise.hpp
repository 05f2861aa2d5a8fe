#pragma once

#include "frame/noise.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// The rank of each texel of a tile of blue noise.
std::vector<uint> blueNoiseRanks();

class NoiseStage {
 public:
  /// Makes the tile on first use.
  Noise add(Graph& graph, Uploader& uploader, uint frame);

 private:
  gpu::ImageRef tile_;
};

}  // namespace kerare
