#pragma once

#include "graph/graph.hpp"
#include "scene/characters.hpp"
#include "world/strands.h"
#include "world/uploader.hpp"

namespace kerare {

/// What does not change of a hair as it moves.
struct GroomOnDevice {
  GroomOnDevice(Uploader& uploader, const PlacedHair& placed);

  gpu::BufferRef rest, guideOf;
  gpu::BufferRef roots;  ///< null without a scalp
};

/// A simulated hair's buffers in a graph.
class ImportedGroom {
 public:
  ImportedGroom(Graph& graph, const PlacedHair& placed);
  GpuGroom read(Pass& pass) const;

 private:
  Buffer rest_, guideOf_, roots_, guides_, scalp_;
};

}  // namespace kerare
