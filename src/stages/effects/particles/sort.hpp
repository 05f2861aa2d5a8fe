#pragma once

#include "graph/graph.hpp"

namespace kerare {

struct SortedParticles {
  Buffer order;  ///< the indices of the keys that are not `KEY_UNSEEN`, least key first
  Indirect early, late;
};

/// A draw has six vertices for each sprite, or with `meshCorners` an instance for each mesh. Those are only compacted.
SortedParticles addParticleSort(Graph& graph, Buffer keys, uint meshCorners = 0);

}  // namespace kerare
