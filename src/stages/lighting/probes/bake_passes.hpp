#pragma once

#include "frame/light/indirect.hpp"
#include "services/paths/light_sources.hpp"

namespace kerare {

/// What the graph of one batch of a bake has ready.
struct BakeBatch {
  Graph& graph;
  const RayScene& rays;
  const Sources& sources;
  uint seed;
};

struct ProbeMaps {
  Image light, variance, distances;  ///< rows of the atlases, in 32-bit floats
};

/// `side` squared paths leave each probe.
ProbeMaps addProbeMaps(const BakeBatch& batch, std::span<const vec4> probes, uint side, uint bounces);

/// All levels of one cubemap, in 32-bit floats. What it sees is lit by the lights and by `probes`.
std::vector<Image> addCubemap(const BakeBatch& batch, vec3 position, const Probes& probes);

}  // namespace kerare
